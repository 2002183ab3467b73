using MathNet.Numerics.Statistics;
using ScreeningKiosk.Analysis.Statistics;
using ScreeningKiosk.Analysis.TrailMaking.Model;

namespace ScreeningKiosk.Research.Cohort;

internal sealed record CohortMeasure(string Name, string Format, Func<CohortRow, double?> Of);

/// <param name="Se">Null for one person.</param>
internal sealed record GroupMean(int Count, double Mean, double? Se);

/// <summary>The group analyses of Singh et al. 2017, over each participant's first visit.</summary>
internal sealed class CohortAnalysis
{
    public const int ClusterCount = 3;

    public static readonly CohortMeasure TotalTime = new("Total time (s)", "0.0", row => row.Result.TotalTimeS);
    public static readonly CohortMeasure TotalFixations = new("Total fixations", "0.0", row => row.Result.TotalFixations);
    public static readonly CohortMeasure SearchDistance = new("Search distance (m)", "0.0", row =>
        row.Result.SearchDistanceMm / 1000
    );
    public static readonly CohortMeasure UniqueFixations = new("Unique fixations", "0.0", row => row.Result.UniqueFixations);
    public static readonly CohortMeasure BetweenRefixations = new("Saccades between refixations", "0.0", row =>
        row.Result.SaccadesBetweenRefixations
    );
    public static readonly CohortMeasure OnTraversed = new("Refixations on traversed targets", "0.0", row =>
        row.Result.RefixationsOnTraversed
    );

    /// <summary>The rows of the paper's Table 3.</summary>
    public static readonly CohortMeasure[] Predictors =
    [
        TotalFixations,
        new("Saccade duration (ms)", "0.0", row => row.Result.MeanSaccadeMs),
        new("Fixation duration (ms)", "0", row => row.Result.MeanFixationMs),
        SearchDistance,
        UniqueFixations,
        BetweenRefixations,
        OnTraversed,
    ];

    public CohortAnalysis(IReadOnlyList<CohortRow> all, bool usesPublishedFit)
    {
        All = all;
        UsesPublishedFit = usesPublishedFit;

        // A part that was cut short has fewer fixations for that reason alone.
        Rows = [.. all.Where(row => row.VisitNumber == 1 && !row.IsCopy && row.Result.Completed)];
        CohortRow[] fitted = [.. Rows.Where(row => Fit(row) is not null && row.Result.TotalTimeS > 0)];
        int[]? clusters = KMeans.Cluster(
            Array.ConvertAll(fitted, row =>
                new[] { Fit(row)!.Value.Ts, Fit(row)!.Value.Wm, Math.Log(row.Result.TotalTimeS!.Value) }
            ),
            ClusterCount
        );
        Clusters =
        [
            .. fitted
                .Zip(clusters ?? [])
                .GroupBy(pair => pair.Second, pair => pair.First)
                .Select(members => members.ToArray())
                .OrderBy(members => members.Average(TotalTime.Of)),
        ];
    }

    public IReadOnlyList<CohortRow> All { get; }

    public CohortRow[] Rows { get; }

    public bool UsesPublishedFit { get; }

    /// <summary>By TS, WM and log time (Fig. 9), quickest first.</summary>
    public CohortRow[][] Clusters { get; }

    public CohortMeasure Span => new("TS", "0.0", row => Fit(row)?.Ts);

    public CohortMeasure Memory => new("WM", "0.0", row => Fit(row)?.Wm);

    public CohortMeasure Peripheral => new("PP (share)", "0.00", row => Fit(row)?.Pp);

    public IEnumerable<CohortMeasure> Measures =>
        [TotalTime, new("Reaching errors", "0.0", row => row.Result.ReachingErrors), .. Predictors, Span, Memory, Peripheral];

    public static GroupMean? MeanOf(IEnumerable<CohortRow> rows, CohortMeasure measure) =>
        rows.Select(measure.Of).OfType<double>().ToArray() is { Length: > 0 } values
            ? new GroupMean(
                values.Length,
                values.Average(),
                values.Length > 1 ? values.StandardDeviation() / Math.Sqrt(values.Length) : null
            )
            : null;

    public static (double X, double Y)[] Pairs(IEnumerable<CohortRow> rows, CohortMeasure x, CohortMeasure y) =>
        [
            .. rows.Where(row => x.Of(row) is not null && y.Of(row) is not null)
                .Select(row => (x.Of(row)!.Value, y.Of(row)!.Value)),
        ];

    private SearchStrategy? Fit(CohortRow row) =>
        (UsesPublishedFit, row.Result.Model) switch
        {
            (true, { Published: { } fit }) => new SearchStrategy(fit.Ts, fit.Wm, fit.Pp),
            (false, { Sequence: { Ts: { } ts, Wm: { } wm, Pp: { } pp } }) => new SearchStrategy(ts, wm, pp),
            _ => null,
        };
}
