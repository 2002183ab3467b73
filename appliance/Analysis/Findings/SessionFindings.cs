using ScreeningKiosk.Analysis.Norms;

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
        var norms = new LocalNorms(results);
        Finding[] timed = TimedFindings.Of(results, sides, norms);
        bool isSlow = timed.Any(row => row.Status == FindingStatus.Flagged);
        (Finding planning, Finding memory) = StrategyFindings.Of(results, sides, explainsSlowness: isSlow);
        Finding[] all =
        [
            sides.Finding,
            sides.Field,
            .. timed,
            FeatureSearchFinding.Of(results, sides),
            planning,
            StrategyFindings.WithLookTap(SheetFindings.Memory(memory, results, sides), results),
            MovementFinding.Of(results, sides),
            SheetFindings.Organisation(results, sides),
        ];
        Finding[] rows =
        [
            .. all.Select(row => NormVerdict.Judge(FailedPractice.Mark(row, results), norms))
                .OrderBy(Importance)
                .ThenBy(row => row.Domain),
        ];
        return new SessionFindings(Summarise(rows), rows);
    }

    /// <summary>A cause, or that the sides could not be judged, matters more than a number that gave no cause for concern.</summary>
    private static double Importance(Finding row) =>
        row switch
        {
            { Cause: not null, Status: not FindingStatus.Flagged } => (int)FindingStatus.Flagged + 0.5,
            { Domain: Domain.Lateral, Status: FindingStatus.Withheld } => (int)FindingStatus.Inconclusive + 0.5,
            _ => (int)row.Status,
        };

    private static string[] Summarise(Finding[] rows)
    {
        string[] leads =
        [
            .. rows.OrderBy(row => row.Cause is null).Select(row => row.Lead).OfType<string>().Distinct().Take(MostSentences),
        ];
        if (leads.Length > 0)
        {
            return leads;
        }

        return rows.All(row => row.Status == FindingStatus.NotTested)
            ? ["No screening task gave a result."]
            : ["Nothing in this session can be judged against a reference."];
    }
}
