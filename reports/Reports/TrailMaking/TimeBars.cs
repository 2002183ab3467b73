using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Reports.Layout;
using SkiaSharp;

namespace ScreeningKiosk.Reports.TrailMaking;

/// <summary>Each part's time as a bar in its parts, so that a slow arm is not taken for slow thought.</summary>
internal static class TimeBars
{
    private const double LeastLabelMm = 15;
    private const double TextMm = 88;

    public static void Add(PageFlow flow, TrailMakingResult[] parts)
    {
        TrailMakingResult[] split = Array.FindAll(parts, part => part.SearchingTimeS is not null);
        if (split.Length == 0)
        {
            return;
        }

        double labelMm = Math.Max(
            LeastLabelMm,
            3 + split.Max(part => flow.Painter.Measure(LabelOf(flow, part), Styles.Cell.Strong))
        );
        double mmPerS = (flow.Width - labelMm - TextMm - 3) / Math.Max(1, split.Max(part => part.TotalTimeS ?? 0));
        flow.Heading("Where the time went");
        foreach (TrailMakingResult part in split)
        {
            flow.Block(5.2, box => Draw(flow, box, part, labelMm, mmPerS));
        }

        flow.Paragraph(
            "Searching: the eyes look for the next target, whatever the arm does. Otherwise the hand is moving, or it is dwelling: still.",
            Styles.Small
        );
    }

    private static string LabelOf(PageFlow flow, TrailMakingResult part) => flow.Say(TrailWords.PartName(part));

    private static void Draw(PageFlow flow, Box box, TrailMakingResult part, double labelMm, double mmPerS)
    {
        Painter painter = flow.Painter;
        (string Name, double Seconds, SKColor Colour)[] shares = part.TimeSplit is { } time
            ?
            [
                ("Searching", time.SearchingS, Palette.Accent),
                ("Dwelling", time.DwellingS, Palette.Rule),
                ("Moving", time.MovingS, Palette.Ink),
            ]
            :
            [
                ("Searching", part.SearchingTimeS ?? 0, Palette.Accent),
                ("The rest", part.TotalTimeS - part.SearchingTimeS ?? 0, Palette.Muted),
            ];
        painter.Fit(LabelOf(flow, part), box with { Width = labelMm - 1 }, Styles.Cell.Strong);

        double textLeft = box.Left + labelMm;
        double barLeft = box.Left + labelMm + TextMm + 3;
        foreach ((string name, double seconds, SKColor colour) in shares)
        {
            painter.Fill(new Box(textLeft, box.MidY - 1.1, 2.2, 2.2), colour);
            painter.Fit(
                flow.Say($"{name} {seconds:0.0} s"),
                new Box(textLeft + 3.2, box.Top, TextMm / shares.Length - 4, box.Height),
                Styles.Cell
            );
            painter.Fill(new Box(barLeft, box.MidY - 1.7, Math.Max(0, seconds * mmPerS - 0.3), 3.4), colour);
            textLeft = textLeft + TextMm / shares.Length;
            barLeft = barLeft + seconds * mmPerS;
        }
    }
}
