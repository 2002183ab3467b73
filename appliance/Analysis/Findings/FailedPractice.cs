using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Tasks.AppleSearch;
using ScreeningKiosk.Tasks.Cancellation;
using ScreeningKiosk.Tasks.FieldCheck;

namespace ScreeningKiosk.Analysis.Findings;

/// <summary>Cautions each row whose task went ahead after a failed practice.</summary>
internal static class FailedPractice
{
    public static Finding Mark(Finding row, SessionResults results) =>
        row.Status != FindingStatus.NotTested && SourceOf(row, results)?.PracticeFailed == true
            ? row with
            {
                Cautions = [.. row.Cautions, "The practice was failed twice, so the task may not have been understood."],
            }
            : row;

    private static TaskResult? SourceOf(Finding row, SessionResults results) =>
        row switch
        {
            { Domain: Domain.Speed } => results.PartA(),
            { Domain: Domain.Switching } => results.PartB(),
            { Domain: Domain.Field } => results.Find<TaskResult>(FieldDesign.Task),
            { Domain: Domain.FeatureSearch } => results.Find<TaskResult>(AppleDesign.Task),
            { Domain: Domain.Lateral } => results.Find<TaskResult>(CancellationLayout.Task),
            _ => row.Yardstick?.AttemptIn(results),
        };
}
