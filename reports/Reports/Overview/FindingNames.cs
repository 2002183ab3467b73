using ScreeningKiosk.Analysis.Findings;

namespace ScreeningKiosk.Reports.Overview;

/// <summary>What domains and statuses are called on paper and in the terminal.</summary>
internal static class FindingNames
{
    public static string Of(Domain domain) =>
        domain switch
        {
            Domain.Lateral => "Lateral bias",
            Domain.FeatureSearch => "Feature search",
            Domain.Field => "Visual field",
            _ => $"{domain}",
        };

    public static string Of(FindingStatus status) =>
        status switch
        {
            FindingStatus.NotShown => "Not shown",
            FindingStatus.NotTested => "Not tested",
            _ => $"{status}",
        };

    /// <summary>The task or the means behind a row, where its name does not say.</summary>
    public static string SourceOf(Finding row) =>
        row switch
        {
            { Domain: Domain.Speed } => "Trail Making A",
            { Domain: Domain.Switching } => "Trail Making B",
            { MeasuredBy: MeasuredBy.Hand } => "By hand",
            { MeasuredBy: MeasuredBy.Gaze } => "By gaze",
            _ => "",
        };

    /// <summary>Those with the same reason share it.</summary>
    public static string NotTested(IEnumerable<Finding> rows) =>
        string.Join(
            "; ",
            rows.Where(row => row.Status == FindingStatus.NotTested)
                .GroupBy(row => row.Detail, row => Of(row.Domain).ToLowerInvariant())
                .Select(alike => string.Join(", ", alike) + (alike.Key.Length > 0 ? $" ({alike.Key})" : ""))
        );
}
