using ScreeningKiosk.Reports.Drawing;

namespace ScreeningKiosk.Screens;

/// <summary>The hand's line, as flat strokes and then a disc at each corner. OpenGL draws each kind in one batch, unlike strokes with round ends.</summary>
internal static class TrailView
{
    private const double WidthMm = 1.6;

    // Under a pixel. A stroke also runs this far into the next, which closes any gentle bend.
    private const double StraightMm = 0.2;
    private const double GentleCosine = 0.9;

    public static void Draw(Painter painter, ReadOnlySpan<TrailPoint> trail)
    {
        foreach (bool joints in (ReadOnlySpan<bool>)[false, true])
        {
            PointMm lastHeading = default;
            for (int start = 0, end; start < trail.Length - 1; start = end)
            {
                end = EndOfStraight(trail, start);
                PointMm from = trail[start].Position;
                PointMm to = trail[end].Position;
                PointMm heading = trail[end].Joined && from != to ? (to - from) * (1 / from.DistanceTo(to)) : default;
                if (!joints && heading != default)
                {
                    from = from - heading * StraightMm;
                    to = to + heading * StraightMm;
                    painter.Stroke(from.X, -from.Y, to.X, -to.Y, Palette.Ink, WidthMm);
                }
                else if (joints && (heading, lastHeading) != default && heading.Dot(lastHeading) < GentleCosine)
                {
                    painter.Disc(from.X, -from.Y, WidthMm / 2, Palette.Ink);
                }

                lastHeading = heading;
            }
        }

        if (trail is [_, .., { Joined: true } last])
        {
            painter.Disc(last.Position.X, -last.Position.Y, WidthMm / 2, Palette.Ink);
        }
    }

    private static int EndOfStraight(ReadOnlySpan<TrailPoint> trail, int start)
    {
        int end = start + 1;
        while (trail[end].Joined && end + 1 < trail.Length && trail[end + 1].Joined && IsStraight(trail[start..(end + 2)]))
        {
            end++;
        }

        return end;
    }

    private static bool IsStraight(ReadOnlySpan<TrailPoint> run)
    {
        PointMm chord = run[^1].Position - run[0].Position;
        foreach (TrailPoint point in run[1..^1])
        {
            PointMm offset = point.Position - run[0].Position;
            if (!(offset.DistanceTo(chord * Math.Clamp(offset.Dot(chord) / chord.Dot(chord), 0, 1)) <= StraightMm))
            {
                return false;
            }
        }

        return true;
    }
}
