namespace ScreeningKiosk.Analysis.TrailMaking;

/// <summary>The hand's path on an even clock, smoothed, and the stretches in which it moves. All constants are ours.</summary>
internal sealed class SmoothPath
{
    public const double TickMs = 10;

    // The hand moves when it passes this share of its usual speed.
    private const double MovingShare = 0.03;

    private readonly PointMm[] places;
    private readonly double[] speeds;

    /// <param name="raw">A place for each tick; NaN where the hand was lifted or lost.</param>
    /// <param name="windowMs">Of each of three running means, which together come close to a Gaussian.</param>
    public SmoothPath(PointMm[] raw, double windowMs)
    {
        int reach = (int)Math.Round(windowMs / TickMs / 2);
        places = RunningMean(RunningMean(RunningMean(raw, reach), reach), reach);
        speeds = new double[raw.Length];
        for (int tick = 1; tick < raw.Length; tick++)
        {
            double stepMm = places[tick - 1].DistanceTo(places[tick]);
            speeds[tick] = double.IsNaN(stepMm) ? 0 : 1000 * stepMm / TickMs;
        }

        UsualMmPerS = MedianByDistance(speeds);
    }

    /// <summary>Half of the way is covered faster than this, so rests do not lower it.</summary>
    public double UsualMmPerS { get; }

    /// <summary>Whether the hand moved in the tick that ends here.</summary>
    public bool IsMoving(int tick) => tick > 0 && tick < speeds.Length && speeds[tick] > MovingShare * UsualMmPerS;

    public double MmPerS(int tick) => speeds[tick];

    /// <summary>How often the moving hand's heading went full circle, to either side.</summary>
    public double Turns()
    {
        double radians = 0;
        PointMm heading = default;
        for (int tick = 1; tick < places.Length; tick++)
        {
            if (IsMoving(tick))
            {
                PointMm step = places[tick] - places[tick - 1];
                radians += heading == default ? 0 : Math.Abs(Math.Atan2(heading.Cross(step), heading.Dot(step)));
                heading = step;
            }
        }

        return radians / Math.Tau;
    }

    private static double MedianByDistance(double[] speeds)
    {
        double left = speeds.Sum() / 2;
        foreach (double speed in speeds.Order())
        {
            left -= speed;
            if (left <= 0)
            {
                return speed;
            }
        }

        return 0;
    }

    /// <summary>Each unbroken stretch is smoothed alone, so that no line leads across a lift.</summary>
    private static PointMm[] RunningMean(PointMm[] path, int reach)
    {
        PointMm[] smooth = [.. path];
        for (int first = 0, end; first < path.Length; first = end + 1)
        {
            end = first;
            while (end < path.Length && !double.IsNaN(path[end].X))
            {
                end++;
            }

            for (int tick = first; tick < end; tick++)
            {
                PointMm sum = default;
                for (int other = tick - reach; other <= tick + reach; other++)
                {
                    sum += path[Math.Clamp(other, first, end - 1)];
                }

                smooth[tick] = sum * (1.0 / (2 * reach + 1));
            }
        }

        return smooth;
    }
}
