using System.Collections.Concurrent;
using SkiaSharp;

namespace ScreeningKiosk.Reports.Drawing;

/// <summary>The four shape classes, with a radius of 1. A difference of 0 is the target, and 1 the least alike distractor.</summary>
internal static class OddShapes
{
    private const int StarPoints = 5;
    private const double RingRadius = 0.8;
    private const double RingWidth = 0.3;
    private const int RingSteps = 30;

    private static readonly ConcurrentDictionary<double, SKPath> Stars = new();

    public static void Draw(Painter painter, ItemLook look, double difference)
    {
        switch (look)
        {
            case ItemLook.TiltedBar:
                painter.Canvas.RotateDegrees((float)(70 * difference));
                painter.Fill(new Box(-0.2, -1, 0.4, 2), Palette.Ink);
                break;
            case ItemLook.OpenRing:
                double halfGapTurns = (1 - difference) / 5;
                for (int step = 0; step < RingSteps; step++)
                {
                    (double x0, double y0) = Round(
                        double.Lerp(halfGapTurns, 1 - halfGapTurns, (double)step / RingSteps),
                        RingRadius
                    );
                    (double x1, double y1) = Round(
                        double.Lerp(halfGapTurns, 1 - halfGapTurns, (step + 1.0) / RingSteps),
                        RingRadius
                    );
                    painter.Line(x0, y0, x1, y1, Palette.Ink, RingWidth);
                }

                break;
            case ItemLook.Oval:
                // The area stays the same, so that size is no cue.
                float stretch = (float)Math.Sqrt(double.Lerp(0.4, 1, difference));
                painter.Canvas.Scale(0.63f / stretch, 0.63f * stretch);
                painter.Disc(0, 0, 1, Palette.Ink);
                break;
            default:
                painter.Shape(Stars.GetOrAdd(Math.Round(difference, 3), Star), Palette.Ink);
                break;
        }
    }

    private static SKPath Star(double difference)
    {
        Span<SKPoint> corners = stackalloc SKPoint[2 * StarPoints];
        for (int i = 0; i < corners.Length; i++)
        {
            (double x, double y) = Round((double)i / corners.Length, i % 2 == 0 ? 1 : double.Lerp(0.35, 0.81, difference));
            corners[i] = new SKPoint((float)x, (float)y);
        }

        using var builder = new SKPathBuilder();
        builder.AddPoly(corners, close: true);
        return builder.Detach();
    }

    /// <summary>Clockwise from the top.</summary>
    private static (double X, double Y) Round(double turns, double radius) =>
        (radius * double.SinPi(2 * turns), -radius * double.CosPi(2 * turns));
}
