using ScreeningKiosk.Analysis.TrailMaking;

namespace ScreeningKiosk.Analysis.Trace;

/// <summary>Smoothness as the number of peaks in a reach's speed (Rohrer et al. 2002).</summary>
internal static class SpeedPeaks
{
    // Ours, both: the steps of a touch screen's pixels must not count as peaks.
    private const double WindowMs = 60;
    private const double LeastSwingShare = 0.25;

    public static int In(HandMotion motion, double fromMs, double toMs)
    {
        int ticks = (int)((toMs - fromMs) / SmoothPath.TickMs) + 1;
        var path = new SmoothPath(
            [.. Enumerable.Range(0, ticks).Select(tick => motion.PositionAt(fromMs + tick * SmoothPath.TickMs))],
            WindowMs
        );

        // Near its start the smoothed path speeds up whatever the hand did.
        int firstTick = Math.Min(ticks - 1, (int)(1.5 * WindowMs / SmoothPath.TickMs));
        return Math.Max(1, Rises([.. Enumerable.Range(firstTick, ticks - firstTick).Select(path.MmPerS)]));
    }

    private static int Rises(double[] speeds)
    {
        double swing = LeastSwingShare * speeds.Max();
        double turn = speeds[0];
        bool isRising = false;
        int rises = 0;
        foreach (double speed in speeds)
        {
            turn = isRising ? Math.Max(turn, speed) : Math.Min(turn, speed);
            if (Math.Abs(speed - turn) > swing)
            {
                isRising = !isRising;
                turn = speed;
                rises += isRising ? 1 : 0;
            }
        }

        return rises;
    }
}
