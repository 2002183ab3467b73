using ScreeningKiosk.Analysis.Cancellation;
using ScreeningKiosk.Analysis.TrailMaking;

namespace ScreeningKiosk.Analysis.Findings;

/// <summary>Where the gaze was. It only ever leans: a tracker's offset, or a habit, also shifts it.</summary>
internal static class GazeEvidence
{
    // Ours: an even search gives half, and a trail that lingers on one side about a third.
    private const double LeastShare = 0.25;

    /// <summary>From the task in which the gaze leaned most; null if it leaned in none.</summary>
    public static SideEvidence? Of(CancellationResult? sheet, IEnumerable<TrailMakingResult> parts)
    {
        var shares = new List<(string Task, double Left)>();

        // An orderly search that is cut short has looked where it has marked.
        if (sheet is { FixationsLeftShare: { } onSheet, StillFinding: not true })
        {
            shares.Add(("cancellation", onSheet));
        }

        foreach (TrailMakingResult part in parts)
        {
            if (part.FixationsLeftShare is { } share && (part.Completed || SoughtOnTheOtherSide(part, share)))
            {
                shares.Add(($"part {TrailOutcome.Letter(part)}", share));
            }
        }

        (string task, double left) = shares.DefaultIfEmpty(("", 0.5)).MaxBy(each => Math.Abs(each.Item2 - 0.5));
        double least = Math.Min(left, 1 - left);
        if (least >= LeastShare)
        {
            return null;
        }

        Side side = left < 0.5 ? Side.Left : Side.Right;
        return new SideEvidence(Weight.Leans, side, $"In {task}, {100 * least:0}% of looks were on the {Words.Of(side)}.");
    }

    /// <summary>The eyes keep near the hand, so half a trail may be one-sided. It counts if the target that was never found lay opposite.</summary>
    private static bool SoughtOnTheOtherSide(TrailMakingResult part, double leftShare)
    {
        bool wasMostlyStuck = part.ElapsedS > 2 * part.Figures.ArrivalsS[^1];
        bool soughtOnLeft = part.Figures.Targets[part.Figures.ArrivalsS.Count].XMm < 0;
        return wasMostlyStuck && soughtOnLeft == (leftShare < 0.5);
    }
}
