using ScreeningKiosk.Analysis;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Reports.Layout;

namespace ScreeningKiosk.Reports.TrailMaking;

internal static class MeasureTable
{
    private static readonly (string Key, string Name, Func<TrailMakingResult, double?> Value, string Format)[] Measures =
    [
        (Measure.ReachingErrors, "Errors of set loss (not alternating)", part => part.SetLossErrors, "0"),
        (Measure.ReachingErrors, "Errors of sequence", part => part.SequenceErrors, "0"),
        (Measure.ReachingErrors, "Returns to a finished circle (no error)", part => part.ReturnsToFinished, "0"),
        (Measure.DwellTime, "Time with the hand inside the last correct circle", part => part.DwellTimeS, "0.0 s"),
        (Measure.MovementTime, "Time with the hand outside it", part => part.MovementTimeS, "0.0 s"),
        (Measure.TotalFixations, "Fixations on targets", part => part.TotalFixations, "0"),
        (Measure.MeanFixation, "Mean fixation", part => part.MeanFixationMs, "0 ms"),
        (Measure.MeanSaccade, "Mean saccade", part => part.MeanSaccadeMs, "0 ms"),
        (
            Measure.SearchDistance,
            "Search distance, summed (planning: less is better)",
            part => part.SearchDistanceMm / 1000,
            "0.0 m"
        ),
        (
            Measure.UniqueFixations,
            "Different targets looked at in each search (planning: fewer is better)",
            part => part.UniqueFixations,
            "0.0"
        ),
        (
            Measure.SaccadesBetweenRefixations,
            "Saccades between looks at the same target (memory)",
            part => part.SaccadesBetweenRefixations,
            "0.0"
        ),
        (
            Measure.RefixationsOnTraversed,
            "Looks back at finished targets (peripheral vision: fewer is better)",
            part => part.RefixationsOnTraversed,
            "0"
        ),
    ];

    /// <summary>A name and a value for each part. A measure that no part has is left out.</summary>
    public static string[][] Rows(TrailMakingResult[] parts) =>
        [
            .. Measures
                .Where(measure => parts.Any(part => measure.Value(part) is not null))
                .Select(measure =>
                    parts
                        .Select(part => Cell(part, measure.Key, measure.Value(part)?.ToString(measure.Format)))
                        .Prepend(measure.Name)
                        .ToArray()
                ),
        ];

    public static string Cell(TrailMakingResult part, string measure, string? value) =>
        value is null ? Absent(part, measure)
        : part.Quality.GetValueOrDefault(measure)?.Grade == Grade.Doubtful ? $"{value} (doubtful)"
        : value;

    /// <summary>Part A has no sets to lose.</summary>
    private static string Absent(TrailMakingResult part, string measure) =>
        measure == Measure.ReachingErrors && part.ReachingErrors is not null ? "–" : "withheld";

    public static void Add(PageFlow flow, TrailMakingResult[] parts)
    {
        if (Rows(parts) is { Length: > 0 } rows)
        {
            flow.Heading("Measures");
            flow.Table(
                [
                    ["", .. parts.Select(TrailWords.PartName)],
                    .. rows,
                ],
                columnWidth: 30
            );
        }

        foreach (TrailMakingResult part in parts.Where(part => part.Model.Better is not null))
        {
            flow.Labelled(TrailWords.PartName(part), ModelWords.Contest(part.Model), Styles.Cell);
        }
    }
}
