using ScreeningKiosk.Analysis.TrailMaking;

namespace ScreeningKiosk.Analysis.Findings;

/// <summary>The arm's share in Trail Making. There is no norm; the two speeds are ours, and serve only to question a slow time.</summary>
internal static class MovementFinding
{
    private const double SlowMmPerS = 80;
    private const double UnhinderedMmPerS = 150;

    public static bool IsSlow(TrailMakingResult part) => part.ReachSpeedMmS < SlowMmPerS;

    /// <summary>The time that a slow arm added to the targets reached.</summary>
    public static double CostS(TrailMakingResult part)
    {
        if (part.ReachSpeedMmS is not { } speed || !IsSlow(part))
        {
            return 0;
        }

        Target[] reached = [.. part.Figures.Targets.Take(part.Figures.ArrivalsS.Count)];
        double lengthMm = reached.Zip(reached.Skip(1), (from, to) => from.Centre().DistanceTo(to.Centre())).Sum();
        double costS = lengthMm / Math.Max(1, speed) - lengthMm / UnhinderedMmPerS;

        // A hand that moves while the eyes search costs no time.
        return Math.Min(costS, part.TimeSplit?.MovingS ?? costS);
    }

    public static Finding Of(SessionResults results)
    {
        TrailMakingResult[] parts = results.PartsTried();
        if (parts.FirstOrDefault(part => part.ReachSpeedMmS is not null) is { } timed)
        {
            return new Finding(Domain.Movement, FindingStatus.Measured, $"The hand reached at {timed.ReachSpeedMmS:0} mm/s")
            {
                Detail = IsSlow(timed) ? $"That added about {CostS(timed):0} s to part {TrailOutcome.Letter(timed)}." : "",
            };
        }

        if (parts.Any(part => part.UnsteadyHand))
        {
            return new Finding(
                Domain.Movement,
                FindingStatus.Withheld,
                "The hand shook or wandered too much to time its reaches"
            );
        }

        return Finding.NotTested(
            Domain.Movement,
            parts.Any(part => part.Completed) ? "the hand was lifted between circles" : null
        );
    }
}
