namespace ScreeningKiosk.Analysis.Findings;

/// <summary>The one place that turns a session's results into the first page. The report, the JSON and the exports only show it.</summary>
/// <param name="Summary">One to three plain sentences.</param>
/// <param name="Rows">One for every domain, most important first.</param>
internal sealed record SessionFindings(IReadOnlyList<string> Summary, IReadOnlyList<Finding> Rows)
{
    private const int MostSentences = 3;

    public Finding this[Domain domain] => Rows.Single(row => row.Domain == domain);

    public static SessionFindings Of(SessionResults results)
    {
        var sides = SideVerdict.Of(results);
        Finding[] timed = TimedFindings.Of(results, sides);
        bool isSlow = timed.Any(row => row.Status == FindingStatus.Flagged);
        Finding[] all =
        [
            sides.Finding,
            .. timed,
            FeatureSearchFinding.Of(results, sides),
            .. StrategyFindings.Of(results, sides, explainsSlowness: isSlow),
            MovementFinding.Of(results),
            Finding.NotTested(Domain.Field),
            Finding.NotTested(Domain.Organisation),
        ];
        Finding[] rows = [.. all.OrderBy(Importance).ThenBy(row => row.Domain)];
        return new SessionFindings(Summarise(rows), rows);
    }

    /// <summary>That the sides could not be judged matters more than a number that gave no cause for concern.</summary>
    private static double Importance(Finding row) =>
        row is { Domain: Domain.Lateral, Status: FindingStatus.Withheld }
            ? (int)FindingStatus.Inconclusive + 0.5
            : (int)row.Status;

    private static string[] Summarise(Finding[] rows)
    {
        string[] leads = [.. rows.Select(row => row.Lead).OfType<string>().Distinct().Take(MostSentences)];
        if (leads.Length > 0)
        {
            return leads;
        }

        return rows.All(row => row.Status == FindingStatus.NotTested)
            ? ["No screening task gave a result."]
            : ["Nothing in this session can be judged against a reference."];
    }
}
