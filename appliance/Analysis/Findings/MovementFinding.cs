using ScreeningKiosk.Analysis.Norms;
using ScreeningKiosk.Analysis.Trace;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Tasks.Trace;

namespace ScreeningKiosk.Analysis.Findings;

/// <summary>The arm: from the trace, or without one from the reaches in Trail Making.</summary>
internal static class MovementFinding
{
    // Ours: twice what the arm's time allows for.
    private const double LongWaitS = 1;

    public static Finding Of(SessionResults results, SideVerdict sides)
    {
        var arm = new ArmShare(results);
        TraceResult? trace = results.Find<TraceResult>(TraceDesign.Task);
        if (arm.MayBeHesitation)
        {
            string headline = $"Tapping took {trace!.ArmTimeS:0} s for a trail with nothing to search for";
            return new Finding(Domain.Movement, FindingStatus.Inconclusive, headline)
            {
                Detail = "The screen cannot see a finger in the air, so this may be a slow arm or hesitation.",
                Lead = $"{headline}: a slow arm or hesitation.",
            };
        }

        if (arm.Trace is not null)
        {
            return OfTrace(arm.Trace, arm.TraceIsSlow) with
            {
                Cautions = [.. Cautions(arm.Trace, results.Session?.Visit, sides)],
            };
        }

        if (arm.WasOutrun)
        {
            return new Finding(
                Domain.Movement,
                FindingStatus.Inconclusive,
                "The hand was slower in the trace than in Trail Making"
            )
            {
                Detail = $"The trace's pace of {trace!.ArmTimeS:0} s for a trail was not the arm's best, and is not used.",
            };
        }

        Finding row = OfTrails(results.PartsTried(), arm);
        return row.Status == FindingStatus.NotTested && trace is not null ? WithoutResult(trace) : row;
    }

    private static Finding WithoutResult(TraceResult trace) =>
        trace.Reaches == 0
            ? Finding.NotTried(Domain.Movement, trace)
            : new Finding(
                Domain.Movement,
                FindingStatus.Withheld,
                $"Cannot be judged: the trace ended after {trace.Reaches + 1} circles"
            );

    private static Finding OfTrace(TraceResult trace, bool isSlow)
    {
        string sides = trace is { LeftwardMmS: { } left, RightwardMmS: { } right }
            ? $" ({left:0} to the left, {right:0} to the right)"
            : "";
        string smooth = trace.SpeedPeaksPerReach is { } peaks ? $"; peaks of speed in each: {peaks:0.0} (1 is smooth)" : "";
        string reaches = trace.ReachSpeedMmS is { } speed
            ? $"{(trace.Tapped ? "Tap to tap" : "Reaches")} at {speed:0} mm/s{sides}{smooth}."
            : "";
        return new Finding(Domain.Movement, FindingStatus.Measured, $"The arm alone needs {trace.ArmTimeS:0} s for a trail")
        {
            Detail = Words.Join(
                reaches,
                trace.WaitS >= LongWaitS ? $"It also waited {trace.WaitS:0.0} s before each, which is not counted." : null
            ),
            Yardstick = Yardsticks.Named(TraceDesign.Task, Yardsticks.ArmTime),
            Cause = isSlow ? Cause.SlowArm : null,
            Lead = isSlow ? $"The arm moved slowly: it needs {trace.ArmTimeS:0} s for a trail with nothing to search for." : null,
        };
    }

    private static IEnumerable<string> Cautions(TraceResult trace, Visit? visit, SideVerdict sides)
    {
        if (trace.UnsteadyHand)
        {
            yield return "The hand shook or wandered.";
        }

        if (visit is { Known.DominantHand: { } dominant } && dominant != visit.Hand)
        {
            yield return "This was not the dominant hand.";
        }

        if (sides.Hindered is { } side)
        {
            yield return $"Finding the circles on the {Words.Of(side)} may add to this.";
        }
    }

    private static Finding OfTrails(TrailMakingResult[] parts, ArmShare arm)
    {
        if (parts.FirstOrDefault(part => part.ReachSpeedMmS is not null) is { } timed)
        {
            return new Finding(Domain.Movement, FindingStatus.Measured, $"The hand reached at {timed.ReachSpeedMmS:0} mm/s")
            {
                Detail = arm.IsSlow(timed)
                    ? $"That added about {arm.CostS(timed):0} s to part {TrailOutcome.Letter(timed)}."
                    : "",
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
