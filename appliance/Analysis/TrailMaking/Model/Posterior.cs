using System.Numerics;
using System.Numerics.Tensors;

namespace ScreeningKiosk.Analysis.TrailMaking.Model;

/// <summary>
/// How likely each of the 432 strategies is, given some of a trial's looks. All are equally likely beforehand. Waywardness, and
/// whether a guiding look is remembered, are summed out.
/// </summary>
internal sealed class Posterior
{
    private const double TailShare = 0.025;
    private const double NegligibleLog = 15;

    private readonly double[] chances;

    /// <param name="choices">For each size of memory, the looks under each way of remembering.</param>
    /// <param name="searches">The searches that count, by the index of the target that they start from.</param>
    public Posterior(LookChoice[][][] choices, Spans spans, Range searches)
    {
        double[] logs = new double[SearchStrategy.All.Count];
        double[] terms = new double[2 * Waywardness.All.Count];
        foreach (SearchStrategy strategy in SearchStrategy.All)
        {
            Fill(terms, choices[strategy.Wm], spans[strategy.Ts, strategy.Pp], searches);
            logs[strategy.Index] = LogSum(terms);
        }

        double logTotal = LogSum(logs);
        chances = Array.ConvertAll(logs, log => Math.Exp(log - logTotal));
        LogEvidence = logTotal - Math.Log(2 * logs.Length);
        Best = SearchStrategy.All.MaxBy(strategy => chances[strategy.Index]);

        Fill(terms, choices[Best.Wm], spans[Best.Ts, Best.Pp], searches);
        (int variant, int wayward) = Math.DivRem(Array.IndexOf(terms, terms.Max()), Waywardness.All.Count);
        BestChoices = choices[Best.Wm][variant];
        BestWaywardness = Waywardness.All[wayward];
    }

    /// <summary>The log of the looks' probability under the model as a whole.</summary>
    public double LogEvidence { get; }

    public SearchStrategy Best { get; }

    public Waywardness BestWaywardness { get; }

    /// <summary>The looks as the best strategy remembers them.</summary>
    public LookChoice[] BestChoices { get; }

    public double Chance(Func<SearchStrategy, bool> holds) =>
        SearchStrategy.All.Where(holds).Sum(strategy => chances[strategy.Index]);

    /// <summary>The central 95%, widened if need be to hold the best value.</summary>
    public int[] Interval(Func<SearchStrategy, int> parameter)
    {
        int Quantile(double share) =>
            Enumerable.Range(0, SearchStrategy.WidestSpan + 1).First(value => Chance(each => parameter(each) <= value) >= share);
        return [Math.Min(parameter(Best), Quantile(TailShare)), Math.Max(parameter(Best), Quantile(1 - TailShare))];
    }

    private static double LogSum(double[] logs)
    {
        double peak = logs.Max();
        double sum = 0;
        foreach (double log in logs)
        {
            if (log > peak - NegligibleLog)
            {
                sum += Math.Exp(log - peak);
            }
        }

        return peak + Math.Log(sum);
    }

    /// <summary>One strategy's log likelihood, with its prior, for each way of remembering and each waywardness.</summary>
    private static void Fill(double[] terms, LookChoice[][] variants, uint[] spans, Range searches)
    {
        int ways = Waywardness.All.Count;
        Span<int> counts = stackalloc int[Waywardness.KindsOfLook];
        for (int variant = 0; variant < variants.Length; variant++)
        {
            Count(counts, variants[variant], spans, searches);
            Span<double> sums = terms.AsSpan(variant * ways, ways);
            Waywardness.LogPriors.CopyTo(sums);
            for (int kind = 0; kind < counts.Length; kind++)
            {
                if (counts[kind] > 0)
                {
                    TensorPrimitives.MultiplyAdd(Waywardness.LogChancesByKind[kind], counts[kind], sums, sums);
                }
            }
        }
    }

    private static void Count(Span<int> counts, LookChoice[] choices, uint[] spans, Range searches)
    {
        counts.Clear();
        (int first, int length) = searches.GetOffsetAndLength(ModelSearcher.Searches);
        foreach (LookChoice choice in choices)
        {
            if (choice.Current >= first && choice.Current < first + length)
            {
                counts[Waywardness.KindOf(OneOf(choice, spans), choice.Lag)]++;
            }
        }
    }

    /// <summary>How many equally likely looks this was one of; 0 if it is not allowed. With nothing allowed, any look is.</summary>
    private static int OneOf(LookChoice choice, uint[] spans)
    {
        uint allowed = choice.Allowed(spans);
        if (allowed == 0)
        {
            return Waywardness.OtherTargets;
        }

        int hits = BitOperations.PopCount(allowed & choice.Foveated);
        return hits == 0 ? 0 : (BitOperations.PopCount(allowed) + hits - 1) / hits;
    }
}
