using MathNet.Numerics.Distributions;

namespace ScreeningKiosk.Simulator;

/// <summary>An eye that jumps, wobbles, drifts and blinks, as a tracker would report it.</summary>
internal sealed class SimulatedEye(ViewingGeometry geometry, TrackerModel tracker, Random noise)
{
    // The main sequence (Carpenter 1988): 21 ms, and 2.2 ms more for each degree.
    private const double BaseSaccadeMs = 21;
    private const double SaccadeMsPerDeg = 2.2;

    // Ours, here and below: typical of video trackers.
    private const double WobbleShare = 0.03;
    private const double WobblePeriodMs = 24;
    private const double WobbleDecayMs = 10;
    private const double DriftDegPerS = 0.4;
    private const double LongestDriftMs = 600;
    private const double LidMs = 30;
    private const double LidDeg = 4;

    private readonly double offsetAngle = noise.Between(0, Math.Tau);
    private readonly double driftAngle = noise.Between(0, Math.Tau);
    private readonly TrackerFlaws flaws = new(geometry, tracker, noise);
    private PointMm from;
    private PointMm to;
    private double launchMs = -1000;
    private double landMs = -900;
    private double wanderAngle;
    private (double FromMs, double ToMs) dropout = (-2, -1);
    private (double FromMs, double ToMs) blink = (-1000, -900);

    /// <summary>Starts a saccade, and gives the time at which it lands.</summary>
    public double Saccade(double nowMs, PointMm target)
    {
        target =
            tracker.ScatterDeg > 0
                ? geometry.Turn(target, Normal.Sample(noise, 0, tracker.ScatterDeg), Normal.Sample(noise, 0, tracker.ScatterDeg))
                : target;
        from = Direction(nowMs);
        to = target;
        launchMs = nowMs;
        landMs = nowMs + BaseSaccadeMs + SaccadeMsPerDeg * geometry.AngleDeg(from, to);
        wanderAngle += Math.Tau * 0.381966;
        return landMs;
    }

    /// <summary>Shuts the lid, and gives the time at which it is open again.</summary>
    public double Blink(double nowMs, double shutMs)
    {
        blink = (nowMs + LidMs, nowMs + LidMs + shutMs);
        return blink.ToMs + LidMs;
    }

    public Sample Measure(double timeMs)
    {
        double fromBlinkMs = Math.Max(blink.FromMs - timeMs, timeMs - blink.ToMs);
        PointMm direction = Direction(timeMs);
        if (flaws.Next(direction) is not { } flawDeg || fromBlinkMs < 0 || IsInDropout(timeMs))
        {
            return Sample.Lost(timeMs);
        }

        // A half-covered pupil reads as a downward glance.
        double lidDeg = LidDeg * Math.Pow(Math.Max(0, 1 - fromBlinkMs / LidMs), 2);
        double driftDeg = tracker.DriftDegPerMinute * timeMs / 60_000;
        return new Sample(
            timeMs,
            geometry.Turn(
                direction,
                flawDeg.X
                    + tracker.OffsetDeg * Math.Cos(offsetAngle)
                    + driftDeg * Math.Cos(driftAngle)
                    + Normal.Sample(noise, 0, tracker.NoiseDeg),
                flawDeg.Y
                    + tracker.OffsetDeg * Math.Sin(offsetAngle)
                    + driftDeg * Math.Sin(driftAngle)
                    + Normal.Sample(noise, 0, tracker.NoiseDeg)
                    - lidDeg
            )
        );
    }

    private bool IsInDropout(double timeMs)
    {
        if (tracker.DropoutShare > 0 && timeMs > dropout.ToMs)
        {
            double lengthMs = noise.Between(100, 1000);
            double fromMs = timeMs + lengthMs * (1 / tracker.DropoutShare - 1) * noise.Between(0.3, 1.7);
            dropout = (fromMs, fromMs + lengthMs);
        }

        return timeMs >= dropout.FromMs && timeMs <= dropout.ToMs;
    }

    private PointMm Direction(double timeMs)
    {
        double sinceMs = timeMs - landMs;
        double progress =
            sinceMs < 0
                ? MinimumJerk.Progress((timeMs - launchMs) / (landMs - launchMs))
                : 1 - WobbleShare * Math.Exp(-sinceMs / WobbleDecayMs) * Math.Sin(Math.Tau * sinceMs / WobblePeriodMs);
        Vector3D start = geometry.LineOfSight(from).Unit();
        PointMm onPath = geometry.Hit(start + (geometry.LineOfSight(to).Unit() - start) * progress);
        double wanderDeg = DriftDegPerS * Math.Clamp(sinceMs, 0, LongestDriftMs) / 1000;
        return geometry.Turn(onPath, wanderDeg * Math.Cos(wanderAngle), wanderDeg * Math.Sin(wanderAngle));
    }
}
