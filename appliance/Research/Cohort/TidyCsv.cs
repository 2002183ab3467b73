using ScreeningKiosk.Analysis;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Exchange.Tables;
using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Research.Cohort;

/// <summary>A cohort, with one row for each part done.</summary>
internal static class TidyCsv
{
    public static IReadOnlyList<TidyColumn<CohortRow>> Columns { get; } =
    [
        new("participant", "Patient ID, or the folder that holds the recordings", row => row.Participant),
        new("group", "young or older for healthy controls, otherwise patient; or the label given", row => row.Group),
        new("visit", "The participant's visits, counted from 1", row => row.VisitNumber),
        new("part", "A or B", row => row.Result.Task == TrailParts.A ? "A" : "B"),
        new("form", "The layout", row => row.Result.Form),
        new("age_years", "Age at the visit", row => row.Visit?.AgeYears),
        new("education_years", "Years of education", row => row.Visit?.EducationYears),
        new("hand", "The hand used", row => row.Visit?.Hand),
        new("simulated", "TRUE for a virtual patient", row => row.Result.Simulated),
        new("apparatus", "Hand device and geometry", row => row.Result.Apparatus),
        new("analysis_version", "Version of the analysis", row => row.Result.AnalysisVersion),
        new("completed", "Whether all targets were reached in time", row => row.Result.Completed),
        new("time_quality", "good, doubtful or withheld", row => GradeOf(row, Measure.TotalTime)),
        new("gaze_quality", "good, doubtful or withheld", row => GradeOf(row, Measure.TotalFixations)),
        new("total_time_s", "From the targets' appearing to the hand's entering the last", row => row.Result.TotalTimeS),
        new("reaching_errors", "Stops or lifts in a target that was still to come", row => row.Result.ReachingErrors),
        new("dwell_time_s", "Hand inside the last correct target", row => row.Result.DwellTimeS),
        new("movement_time_s", "Hand between targets", row => row.Result.MovementTimeS),
        new("searching_s", "Eyes looking for the next target", row => row.Result.SearchingTimeS),
        new("dwelling_s", "Eyes not searching, hand still", row => row.Result.TimeSplit?.DwellingS),
        new("moving_s", "Eyes not searching, hand moving", row => row.Result.TimeSplit?.MovingS),
        new("total_fixations", "Fixations on targets", row => row.Result.TotalFixations),
        new("mean_fixation_ms", "Mean duration of those", row => row.Result.MeanFixationMs),
        new("mean_saccade_ms", "Mean duration of saccades", row => row.Result.MeanSaccadeMs),
        new("search_distance_mm", "Summed distance of fixations from the last correct target", row =>
            row.Result.SearchDistanceMm
        ),
        new("unique_fixations", "Different targets fixated in a search, averaged", row => row.Result.UniqueFixations),
        new("saccades_between_refixations", "Looks between two at the same target, averaged", row =>
            row.Result.SaccadesBetweenRefixations
        ),
        new("refixations_on_traversed", "Looks at targets already reached", row => row.Result.RefixationsOnTraversed),
        new("ts", "Span, by the sequence fit", row => row.Result.Model.Sequence?.Ts),
        new("wm", "Memory, by the sequence fit; 0 means 0 or 1", row => row.Result.Model.Sequence?.Wm),
        new("pp", "1 if finished targets were left out, by the sequence fit", row => row.Result.Model.Sequence?.Pp),
        new("published_ts", "Span, by the published fit", row => row.Result.Model.Published?.Ts),
        new("published_wm", "Memory, by the published fit", row => row.Result.Model.Published?.Wm),
        new("published_pp", "PP, by the published fit", row => row.Result.Model.Published?.Pp),
        new("better_model", "sequence, spatial or neither", row => row.Result.Model.Better),
        new("strategy", "narrow, wide-with-memory, wide-without-memory or unclear", row => row.Result.Model.Strategy),
    ];

    public static string Of(IEnumerable<CohortRow> rows) =>
        CsvTable.HeaderOf(Columns) + string.Concat(rows.Select(row => CsvTable.RowOf(Columns, row)));

    public static string Dictionary() =>
        CsvTable.Line("column", "meaning") + string.Concat(Columns.Select(column => CsvTable.Line(column.Name, column.Meaning)));

    private static Grade? GradeOf(CohortRow row, string measure) => row.Result.Quality.GetValueOrDefault(measure)?.Grade;
}
