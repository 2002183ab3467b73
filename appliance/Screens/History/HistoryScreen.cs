using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Reports.Layout;

namespace ScreeningKiosk.Screens;

/// <param name="Conditions">Two visits are joined by a line only if this is the same.</param>
internal sealed record TrendPoint(DateTimeOffset Date, double Value, string Conditions);

internal sealed record Trend(Phrase Name, IReadOnlyList<TrendPoint> Points);

/// <summary>A patient's visits, newest first, and the main measures across them.</summary>
internal sealed class HistoryScreen(Patient patient, Choice[] visits, IReadOnlyList<Trend> trends, params Choice[] choices)
    : IScreen
{
    private const int Rows = 5;
    private const int MostPoints = 6;
    private const float ChartScale = 1.75f;

    private int first;

    public void Frame(Ui ui)
    {
        ui.Heading(Phrase.Verbatim(Names.Shortened(patient.Name)));
        ui.Text(Names.Identity(patient), new Box(20, 36, 360, 8), Ui.Hint);
        Choice? chosen = null;
        foreach ((int index, Choice visit) in visits.Skip(first).Take(Rows).Index())
        {
            chosen = ui.Button(new Box(20, 48 + 27 * index, 110, 24), visit.Label) ? visit : chosen;
        }

        foreach ((int index, Trend trend) in trends.Take(4).Index())
        {
            DrawTrend(ui, new Box(136, 48 + index / 2 * 65, 244, 62).Column(index % 2, 2, gap: 3), trend);
        }

        ui.Text(
            visits.Length == 0 ? "There are no visits yet."
                : trends.Count == 0 ? ""
                : "Lines join visits with the same hand and apparatus. A difference may be chance.",
            visits.Length == 0 ? new Box(20, 60, 360, 10) : new Box(136, 177, 244, 9),
            Ui.Hint
        );
        ui.Choices([
            .. choices,
            new Choice(
                "More",
                () => first = first + Rows < visits.Length ? first + Rows : 0,
                IsOffered: () => visits.Length > Rows
            ),
        ]);
        chosen?.Act();
    }

    private static void DrawTrend(Ui ui, Box card, Trend trend)
    {
        Painter painter = ui.Painter;
        TrendPoint[] points = [.. trend.Points.TakeLast(MostPoints)];
        ui.Card(card);
        ui.Text(trend.Name, new Box(card.Left + 4, card.Top + 2, card.Width - 8, 8), Ui.Hint.Strong.In(Palette.Ink));
        painter.Canvas.Translate((float)card.Left + 3, (float)card.Top + 8);
        painter.Canvas.Scale(ChartScale);
        double highest = Math.Max(1, points.Max(point => point.Value));
        double X(int index) => (card.Width - 6) / ChartScale * (index + 0.5) / points.Length;
        double Y(int index) => 24 - 17 * points[index].Value / highest;
        painter.Line(1, 24, (card.Width - 8) / ChartScale, 24, Palette.Rule, 0.2);
        foreach ((int index, TrendPoint point) in points.Index())
        {
            if (index > 0 && points[index - 1].Conditions == point.Conditions)
            {
                painter.Line(X(index - 1), Y(index - 1), X(index), Y(index), Palette.Accent, 0.35);
            }

            painter.Disc(X(index), Y(index), 0.9, Palette.Accent);
            painter.Text($"{point.Value:0}", X(index), Y(index) - 3, Styles.Small.Centred.In(Palette.Ink));
            painter.Text($"{point.Date:yyyy-MM}", X(index), 27.5, Styles.Tiny.Centred);
        }

        ui.UseStage();
    }
}
