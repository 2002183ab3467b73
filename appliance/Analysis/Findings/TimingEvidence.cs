using MathNet.Numerics.Statistics;
using ScreeningKiosk.Analysis.AppleSearch;
using ScreeningKiosk.Analysis.Cancellation;
using ScreeningKiosk.Analysis.Statistics;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Analysis.Findings;

/// <summary>Whether things were found later on one side. A difference must be large as well as beyond chance. All limits are ours.</summary>
internal static class TimingEvidence
{
    private const double LeastAppleRatio = 1.25;

    private const double LeastTrailRatio = 1.5;
    private const double LeastTrailGapS = 0.4;
    private const int FewestSteps = 5;

    // Stricter than for the apple, since the steps of a trail differ in more than their direction.
    private const double TrailStrongBelowP = 0.005;
    private const double TrailLeansBelowP = 0.05;

    public static SideEvidence OfApple(AppleSearchResult result)
    {
        if (result is not { SideP: { } p, SlowerSide: { } slower, Left: { } left, Right: { } right })
        {
            string why = result.Quality.GetValueOrDefault("sideP")?.Reason ?? "there are too few trials";
            return new SideEvidence(Weight.None, null, $"Apple search cannot compare the sides: {why}.") { Limit = why };
        }

        (SideResult slow, SideResult quick) = slower == Side.Left ? (left, right) : (right, left);
        bool isLarge =
            slow.Timeouts - quick.Timeouts >= FewestSteps || !(slow.MedianReactionMs < LeastAppleRatio * quick.MedianReactionMs);
        if (p >= SideEvidence.LeansBelowP || !isLarge)
        {
            return new SideEvidence(
                Weight.Even,
                null,
                "Apple search, which spans only the middle of the screen, showed no side."
            );
        }

        string sentence =
            $"Apple search: found in {Found(slow)} on the {Words.Of(slower)}, {Found(quick)} on the {Other(slower)} ({Words.P(p)}).";
        return new SideEvidence(p < SideEvidence.StrongBelowP ? Weight.Strong : Weight.Leans, slower, sentence);
    }

    /// <summary>From the hand alone, so it needs no tracker. Null unless it leans, since an even trail rules nothing out.</summary>
    public static SideEvidence? OfTrails(IEnumerable<TrailMakingResult> parts)
    {
        var steps = new List<(Side Side, double WaitS, double Rank)>();
        foreach (TrailMakingResult part in parts)
        {
            // Each part is ranked apart, since B is slower throughout.
            StepWait[] sideways = [.. part.Figures.Waits.Where(wait => Math.Abs(wait.AcrossMm) > LayoutGenerator.SidewaysMm)];
            double[] ranks = sideways.Select(wait => wait.WaitS).Ranks();
            steps.AddRange(
                sideways.Zip(ranks, (wait, rank) =>
                    (wait.AcrossMm < 0 ? Side.Left : Side.Right, wait.WaitS, rank / (ranks.Length + 1))
                )
            );
        }

        ILookup<Side, (Side Side, double WaitS, double Rank)> bySide = steps.ToLookup(step => step.Side);
        if (bySide[Side.Left].Count() < FewestSteps || bySide[Side.Right].Count() < FewestSteps)
        {
            return null;
        }

        Side slower = bySide.MaxBy(side => side.Average(step => step.Rank))!.Key;
        double slowS = bySide[slower].Select(step => step.WaitS).Median();
        double quickS = bySide[SideEvidence.Opposite(slower)].Select(step => step.WaitS).Median();
        double p = Permutation.P([.. bySide[slower].Select(step => step.Rank)], steps.ConvertAll(step => step.Rank));
        if (p >= TrailLeansBelowP || slowS < LeastTrailRatio * quickS || slowS - quickS < LeastTrailGapS)
        {
            return null;
        }

        return new SideEvidence(
            p < TrailStrongBelowP ? Weight.Strong : Weight.Leans,
            slower,
            $"Trail Making: {slowS:0.0} s to find a target to the {Words.Of(slower)}, {quickS:0.0} s to the {Other(slower)} ({Words.P(p)})."
        );
    }

    /// <summary>For a sheet on which all was found. Null unless the difference is gross, since most people slow as targets run out.</summary>
    public static SideEvidence? OfSheet(CancellationResult result)
    {
        const double leastRatio = 4;
        var route = new SheetRoute(result.Figures);
        double[] left = [.. route.WaitsS.Where((_, index) => route.Hits[index].X < 0)];
        double[] right = [.. route.WaitsS.Where((_, index) => route.Hits[index].X >= 0)];
        if (Math.Min(left.Length, right.Length) < FewestSteps)
        {
            return null;
        }

        Side slower = left.Median() > right.Median() ? Side.Left : Side.Right;
        double slowS = Math.Max(left.Median(), right.Median());
        double quickS = Math.Min(left.Median(), right.Median());
        string sentence = $"A target took {slowS:0.0} s on the {Words.Of(slower)}, and {quickS:0.0} s on the {Other(slower)}.";
        return slowS > leastRatio * quickS ? new SideEvidence(Weight.Strong, slower, sentence) : null;
    }

    private static string Other(Side side) => Words.Of(SideEvidence.Opposite(side));

    private static string Found(SideResult side) =>
        side.MedianReactionMs is { } medianMs
            ? $"{medianMs / 1000:0.0} s"
            : $"{side.Found} of {side.Found + side.Timeouts} trials";
}
