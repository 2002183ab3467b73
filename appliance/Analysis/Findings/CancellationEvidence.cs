using MathNet.Numerics.Statistics;
using ScreeningKiosk.Analysis.Cancellation;
using ScreeningKiosk.Analysis.Statistics;
using ScreeningKiosk.Tasks.Cancellation;

namespace ScreeningKiosk.Analysis.Findings;

/// <summary>What the marks on the cancellation sheet say about the sides. All limits are ours.</summary>
internal static class CancellationEvidence
{
    // One skipped column holds three targets.
    private const int FewestMissesToFlag = 4;
    private const int LeaningSurplus = 3;

    // Beyond these shares, a sheet with no leaning says little.
    private const double MostMissedShare = 0.25;
    private const double MostDistractorShare = 0.25;

    private const int FewestRemarks = 2;

    public static SideEvidence Of(CancellationResult result)
    {
        (Weight weight, Side? side, string? limit) = Weigh(result);
        return new SideEvidence(weight, side, $"Cancellation: {Facts(result)}.") { Limit = limit };
    }

    /// <summary>Starting on the good side and marking its targets again: habits of neglect, which count only together.</summary>
    public static SideEvidence? Habits(CancellationResult result)
    {
        if (result is not { FirstMark: [var across, _], DelayedRemarks: >= FewestRemarks } || MissedSide(result) is not { } missed)
        {
            return null;
        }

        Side began = across < 0.5 ? Side.Left : Side.Right;
        return began == missed ? null : new SideEvidence(Weight.Leans, missed, $"The search began on the {Words.Of(began)}.");
    }

    /// <summary>What was found and missed, as clauses.</summary>
    public static string Facts(CancellationResult result)
    {
        string? ending = result.Ending switch
        {
            CancellationEnding.Stopped => $"stopped at {result.TotalTimeS:0} s",
            CancellationEnding.TimeLimit => $"out of time at {CancellationTask.TimeLimitMs / 1000} s",
            _ => null,
        };
        string?[] facts =
        [
            ending,
            $"{result.Hits} of {result.Targets} targets found{WhereFound(result)}",
            Misses(result),
            result.DelayedRemarks > 0 ? $"{result.DelayedRemarks} marked again later" : null,
            result.DistractorsMarked > 0 ? $"{result.DistractorsMarked} of {result.Distractors} distractors marked" : null,
        ];
        return string.Join("; ", facts.OfType<string>());
    }

    private static (Weight, Side?, string?) Weigh(CancellationResult result)
    {
        int misses = result.Targets - result.Hits!.Value;
        Side? missed = MissedSide(result);
        if (result.Hits < 2)
        {
            return (Weight.None, null, $"{result.Hits} of {result.Targets} targets found, too few to test");
        }

        if (result.StillFinding == true && misses > 1)
        {
            return WeighUnfinished(result, missed);
        }

        if (misses >= FewestMissesToFlag && result.CentreOfCancellationP < SideEvidence.StrongBelowP)
        {
            return (Weight.Strong, missed, null);
        }

        int surplus = result.OmissionsLeft!.Value - result.OmissionsRight!.Value;
        if (Math.Abs(surplus) >= LeaningSurplus)
        {
            return (Weight.Leans, surplus > 0 ? Side.Left : Side.Right, null);
        }

        if (misses > 1 && result.CentreOfCancellationP < SideEvidence.LeansBelowP)
        {
            return (Weight.Leans, missed, null);
        }

        if (result.DistractorsMarked > MostDistractorShare * result.Distractors)
        {
            return (Weight.None, null, $"{result.DistractorsMarked} of {result.Distractors} distractors were marked too");
        }

        return misses > MostMissedShare * result.Targets ? (Weight.None, null, "many targets were missed on both sides") : (Weight.Even, null, null);
    }

    /// <summary>Where the search had not yet come, a miss is no evidence.</summary>
    private static (Weight, Side?, string?) WeighUnfinished(CancellationResult result, Side? missed)
    {
        string when = result.Ending == CancellationEnding.TimeLimit ? "time ran out" : "it was stopped";
        string limit = $"still finding new targets when {when}";
        if (result.CentreOfCancellationP >= SideEvidence.StrongBelowP)
        {
            return (Weight.None, null, limit);
        }

        if (PassedOverOneSide(result))
        {
            return (Weight.Strong, missed, null);
        }

        return Habits(result) is null ? (Weight.None, null, limit) : (Weight.Leans, missed, limit);
    }

    /// <summary>The patient went row by row, and the rows already behind were left undone on one side.</summary>
    private static bool PassedOverOneSide(CancellationResult result)
    {
        const int fewestHits = 10;
        const int fewestPassed = 6;
        const double leastOrder = 0.85;
        const double leastWidthShare = 0.3;
        const double rowShare = 0.25;
        PointMm[] hits = Hits(result);
        PointMm[] targets = [.. result.Figures.Items.Where(IsTarget).Select(item => item.Centre())];
        if (hits.Length < fewestHits || Spread(hits, hit => hit.X) < leastWidthShare * Spread(targets, target => target.X))
        {
            return false;
        }

        double order = Correlation.Pearson(hits.Select(hit => hit.Y), hits.Select((_, index) => (double)index));
        if (!(Math.Abs(order) >= leastOrder))
        {
            return false;
        }

        double marginMm = rowShare * Spread(targets, target => target.Y);
        PointMm[] behind = Array.FindAll(targets, target => Math.Sign(order) * (hits[^1].Y - target.Y) > marginMm);
        double[] found = [.. behind.Intersect(hits).Select(hit => hit.X)];
        return found.Length > 0
            && behind.Length - found.Length >= fewestPassed
            && Permutation.P(found, Array.ConvertAll(behind, target => target.X)) < SideEvidence.StrongBelowP / 5;
    }

    private static double Spread(PointMm[] points, Func<PointMm, double> axis) => points.Max(axis) - points.Min(axis);

    private static bool IsTarget(Target item) => item.Label == CancellationLayout.TargetLabel;

    /// <summary>In the order of finding.</summary>
    private static PointMm[] Hits(CancellationResult result) =>
        [.. result.Figures.Marks.Distinct().Select(item => result.Figures.Items[item]).Where(IsTarget).Select(item => item.Centre())];

    private static Side? MissedSide(CancellationResult result) =>
        result.CentreOfCancellation switch
        {
            > 0 => Side.Left,
            < 0 => Side.Right,
            _ => null,
        };

    private static string WhereFound(CancellationResult result)
    {
        Side[] sides = [.. Hits(result).Select(hit => hit.X < 0 ? Side.Left : Side.Right).Distinct()];
        if (sides is not [var side])
        {
            return "";
        }

        if (result is { Hits: 1, FirstMark: [var across, _] })
        {
            return across is < 0.15 or > 0.85 ? $", at the far {Words.Of(side)}" : $", on the {Words.Of(side)}";
        }

        return $", all on the {Words.Of(side)}";
    }

    private static string? Misses(CancellationResult result)
    {
        if (result.Hits < 2 || result.Hits == result.Targets)
        {
            return null;
        }

        if (result.StillFinding == true)
        {
            return $"{result.OmissionsLeft} not marked on the left and {result.OmissionsRight} on the right";
        }

        string chance = result.Targets - result.Hits > 1 ? $" ({Words.P(result.CentreOfCancellationP!.Value)})" : "";
        return $"{result.OmissionsLeft} missed on the left and {result.OmissionsRight} on the right{chance}";
    }
}
