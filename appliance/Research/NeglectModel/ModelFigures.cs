using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Reports.Layout;
using SkiaSharp;

namespace ScreeningKiosk.Research.NeglectModel;

/// <summary>The figures of the neglect model. Each takes a box, and has its caption at the top.</summary>
internal static class ModelFigures
{
    private const double CaptionMm = 5;
    private const int LagBars = 8;

    public static string Name(Lesion lesion) =>
        lesion.Kind switch
        {
            LesionKind.None => "Intact",
            LesionKind.FrontalBilateral => "Frontal, both sides",
            LesionKind.Gradient => $"{lesion.Hemisphere} parietal gradient, {lesion.SeverityPercent:0.#}%",
            _ => $"{lesion.Hemisphere} {lesion.Kind.ToString().ToLowerInvariant()}",
        }
        + (
            lesion is { Kind: not (LesionKind.None or LesionKind.Gradient), SeverityPercent: < 100 }
                ? $", {lesion.SeverityPercent:0.#}%"
                : ""
        );

    /// <summary>Orange stands for the target's colour and blue for the other, whatever the model saw, so that any reader tells them apart.</summary>
    public static void Path(Painter painter, Box box, string caption, ScanPath path)
    {
        Box below = Captioned(painter, box, caption);
        double scale = Math.Min(below.Width / path.Scene.WidthPx, below.Height / path.Scene.HeightPx);
        var frame = new Box(below.Left, below.Top, path.Scene.WidthPx * scale, path.Scene.HeightPx * scale);
        painter.Outline(frame, Palette.Rule, 0.2);
        painter.Line(frame.MidX, frame.Top, frame.MidX, frame.Bottom, Palette.Rule, 0.15);
        foreach (Bar bar in path.Scene.Bars)
        {
            var centre = new PointMm(frame.MidX + bar.X * scale, bar.Y * scale - frame.MidY);
            ItemArt.Draw(
                painter,
                new SceneItem(
                    "",
                    centre,
                    BarScene.BarLengthPx * scale / 2,
                    bar.HasTargetColour ? ItemLook.OrangeBar : ItemLook.BlueBar,
                    bar.IsUpright ? 0 : 90
                )
            );
        }

        (double X, double Y)[] looks = [.. path.Looks.Select(look => (frame.MidX + look.X * scale, frame.MidY - look.Y * scale))];
        painter.Polyline(looks, Palette.Ink.WithAlpha(170), 0.18);
        Array.ForEach(looks, look => painter.Disc(look.X, look.Y, 0.45, Palette.Ink));
        painter.Ring(looks[0].X, looks[0].Y, 1.3, Palette.Good, 0.4);
    }

    public static void Bars(
        Painter painter,
        Box box,
        string caption,
        (string X, string Y) titles,
        IReadOnlyList<(string Label, double Value)> bars,
        double top
    )
    {
        var axes = new Axes(painter, Captioned(painter, box, caption), (-0.5, bars.Count - 0.5), (0, top), titles.X, titles.Y);
        foreach ((int index, (string label, double value)) in bars.Index())
        {
            axes.LabelX(index, label);
            painter.Fill(
                new Box(axes.X(index - 0.35), axes.Y(value), axes.X(0.7) - axes.X(0), axes.Y(0) - axes.Y(value)),
                Palette.Accent
            );
            painter.Text($"{value:0}", axes.X(index), axes.Y(value) - 1.8, Styles.Tiny.Centred.In(Palette.Ink));
        }
    }

    /// <summary>Neighbouring lags are pooled into a few bars.</summary>
    public static (string Label, double Value)[] Lags(Outcome outcome)
    {
        int[] lags = outcome.RevisitsByLag();
        int width = Math.Max(1, (lags.Length + LagBars - 1) / LagBars);
        return
        [
            .. lags.Chunk(width)
                .Select((bar, index) => ($"{2 + index * width}–{1 + index * width + bar.Length}", (double)bar.Sum())),
        ];
    }

    public static void Lags(Painter painter, Box box, string caption, Outcome outcome, double? top = null) =>
        Bars(
            painter,
            box,
            caption,
            ("Shifts since the first visit", $"Revisits in {outcome.Paths.Count} runs"),
            Lags(outcome),
            Math.Max(5, 1.1 * (top ?? Lags(outcome).Select(bar => bar.Value).DefaultIfEmpty().Max()))
        );

    public static void Responses(Painter painter, Box box, string caption, float[] left, float[] right)
    {
        var axes = new Axes(
            painter,
            Captioned(painter, box, caption),
            (0, left.Length * Cortex.StepMs),
            (0, 0.8),
            "ms",
            "Firing rate"
        );
        Array.ForEach([0, 100, 200], timeMs => axes.LabelX(timeMs, $"{timeMs}"));
        void Draw(float[] rates, SKColor colour, bool dashed) =>
            painter.Polyline(
                rates.Select((rate, step) => (axes.X((step + 1) * Cortex.StepMs), axes.Y(rate))),
                colour,
                0.45,
                dashed
            );
        Draw(right, Palette.Accent, dashed: false);
        Draw(left, Palette.Alert, dashed: true);
    }

    private static Box Captioned(Painter painter, Box box, string caption)
    {
        painter.Fit(caption, box with { Height = CaptionMm }, Styles.Small.Strong.In(Palette.Ink));
        return box with { Top = box.Top + CaptionMm, Height = box.Height - CaptionMm - 1 };
    }
}
