namespace ScreeningKiosk.Analysis.TrailMaking.Model;

/// <summary>The strategy that best explains the order of looks, and whether one strategy holds for the whole trial. All limits are ours.</summary>
internal static class SequenceFit
{
    // Fewer looks than this on either side of a cut show nothing.
    private const int FewestChoices = 10;

    // The trial is cut at its middle, and either side of that, since people do not change on cue.
    private static readonly int[] Cuts = [12, 9, 15, 6, 18];

    /// <summary>The fit, and the log of the looks' probability under the model.</summary>
    public static (SequenceFitResult Fit, double LogEvidence) Of(List<Look> looks, Spans spans, PointMm[] places)
    {
        LookChoice[][][] choices =
        [
            .. Enumerable
                .Range(0, SearchStrategy.LargestMemory + 1)
                .Select(wm => new[] { LookChoice.From(looks, wm, true), LookChoice.From(looks, wm, false) }),
        ];
        var whole = new Posterior(choices, spans, ..);
        Waywardness wayward = whole.BestWaywardness;
        Posterior[]? halves = DisagreeingHalves(choices, spans, whole);
        double lapse = halves?.Max(half => half.BestWaywardness.Lapse) ?? wayward.Lapse;
        string? misfit = GoodnessOfFit.Misfit(whole.BestChoices, spans[whole.Best.Ts, whole.Best.Pp], lapse, places);
        var fit = new SequenceFitResult(GoodFit: misfit is null, misfit, wayward.Lapse, choices[0][0].Length)
        {
            RereadRate = wayward.Rereading,
        };
        double logEvidence = halves?.Sum(half => half.LogEvidence) ?? whole.LogEvidence;
        if (misfit is not null)
        {
            return (fit, logEvidence);
        }

        return (halves is null ? WithStrategy(fit, whole) : WithHalves(fit, halves), logEvidence);
    }

    private static SequenceFitResult WithStrategy(SequenceFitResult fit, Posterior whole)
    {
        PartialFit intervals = IntervalsOf(whole);
        double ppChance = whole.Chance(strategy => strategy.Pp == 1);
        return fit with
        {
            Ts = whole.Best.Ts,
            Wm = whole.Best.Wm <= 1 ? 0 : whole.Best.Wm,
            Pp = ppChance > 0.5 ? 1 : 0,
            TsInterval = intervals.TsInterval,
            WmInterval = intervals.WmInterval,
            PpProbability = Math.Round(ppChance, 3),
        };
    }

    /// <summary>A best value for the whole trial would be one that neither half had, so there is none.</summary>
    private static SequenceFitResult WithHalves(SequenceFitResult fit, Posterior[] halves)
    {
        PartialFit[] fits = Array.ConvertAll(halves, IntervalsOf);
        return fit with
        {
            TsInterval = [fits.Min(half => half.TsInterval[0]), fits.Max(half => half.TsInterval[1])],
            WmInterval = [fits.Min(half => half.WmInterval[0]), fits.Max(half => half.WmInterval[1])],
            Halves = fits,
        };
    }

    /// <summary>Memories of 0 and 1 look alike, since a second look in a row at one target cannot be seen.</summary>
    private static PartialFit IntervalsOf(Posterior posterior)
    {
        int[] wm = posterior.Interval(strategy => strategy.Wm);
        return new PartialFit(posterior.Interval(strategy => strategy.Ts), [wm[0] <= 1 ? 0 : wm[0], Math.Max(1, wm[1])]);
    }

    /// <summary>The looks before and after the likeliest cut; null if one strategy serves as well.</summary>
    private static Posterior[]? DisagreeingHalves(LookChoice[][][] choices, Spans spans, Posterior whole)
    {
        LookChoice[] all = choices[0][0];
        Posterior[]? likeliest = Cuts.Where(cut => all.Count(choice => choice.Current < cut) >= FewestChoices)
            .Where(cut => all.Count(choice => choice.Current >= cut) >= FewestChoices)
            .Select(cut => new[] { new Posterior(choices, spans, ..cut), new Posterior(choices, spans, cut..) })
            .MaxBy(halves => halves.Sum(half => half.LogEvidence));
        if (likeliest is not [var before, var after] || before.LogEvidence + after.LogEvidence <= whole.LogEvidence)
        {
            return null;
        }

        // More lapses in one half are no change of strategy.
        bool sameSpan = before.Best.Ts == after.Best.Ts;
        bool sameMemory = Math.Max(1, before.Best.Wm) == Math.Max(1, after.Best.Wm);
        return sameSpan && sameMemory ? null : likeliest;
    }
}
