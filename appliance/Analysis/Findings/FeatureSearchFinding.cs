using ScreeningKiosk.Analysis.AppleSearch;
using ScreeningKiosk.Analysis.Norms;
using ScreeningKiosk.Tasks.AppleSearch;

namespace ScreeningKiosk.Analysis.Findings;

/// <summary>How readily the apple was found.</summary>
internal static class FeatureSearchFinding
{
    // Ours: a mean of fewer says little.
    private const int FewestFound = 10;

    public static Finding Of(SessionResults results, SideVerdict sides)
    {
        AppleSearchResult? result = results.Find<AppleSearchResult>(AppleDesign.Task);
        if (result is null || result.Extent() == 0)
        {
            return Finding.NotTried(Domain.FeatureSearch, result);
        }

        Finding row = Of(result) with
        {
            MeasuredBy = result.Response == Response.Gaze ? MeasuredBy.Gaze : MeasuredBy.Hand,
            Yardstick = Yardsticks.Named(AppleDesign.Task, Yardsticks.Reaction),
        };
        string[] hindrances = row.Status == FindingStatus.Withheld ? [] : [.. Hindrances(result, results, sides)];
        return hindrances.Length == 0 ? row : row with { Cautions = [.. row.Cautions, .. hindrances], Lead = null };
    }

    public static Finding Of(AppleSearchResult result)
    {
        Rating rating = result.Quality.GetValueOrDefault("meanReactionMs", Rating.Good);
        if (result.Figures.Count == 0)
        {
            string why =
                result.ValidTrials + result.Timeouts == 0
                    ? $"no search began in {Words.Count(result.Trials, "trial")}"
                    : rating.Reason!;
            return new Finding(Domain.FeatureSearch, FindingStatus.Withheld, $"Cannot be judged: {why}");
        }

        string found = $"{result.ValidTrials} of {result.Figures.Count}";
        if (result.MeanReactionMs is not { } meanMs)
        {
            return new Finding(Domain.FeatureSearch, FindingStatus.Inconclusive, $"The apple was found in only {found} trials")
            {
                Detail = "That is too few for a mean time.",
                Cautions = ["Poor sight, poor tracking or a task not understood can also cause this."],
                Lead = $"The apple was found in only {found} searches.",
            };
        }

        if (result.ValidTrials < FewestFound)
        {
            return new Finding(
                Domain.FeatureSearch,
                FindingStatus.Withheld,
                $"Ended early, with the apple found in {found} trials"
            );
        }

        string how = result.Response == Response.Gaze ? "by gaze" : "by hand";
        bool isDoubtful = rating.Grade == Grade.Doubtful;
        bool oftenTimedOut = AppleSearchAnalysis.TimeoutShare.Of((double)result.Timeouts / result.Figures.Count) != Grade.Good;
        string timedOut = result.Timeouts > 0 ? $", in {found} trials" : "";
        return new Finding(
            Domain.FeatureSearch,
            oftenTimedOut ? FindingStatus.Inconclusive : FindingStatus.Measured,
            $"The apple was found {how} in {meanMs:0} ms on average{timedOut}"
        )
        {
            Detail = Words.Join(result.Completed ? null : "The task was not completed.", Slope(result)),
            Lead = oftenTimedOut ? $"The apple was found in only {found} searches." : null,
            Cautions = isDoubtful ? [$"This is doubtful, as {rating.Reason}."] : [],
        };
    }

    private static IEnumerable<string> Hindrances(AppleSearchResult result, SessionResults results, SideVerdict sides)
    {
        if (sides.Hindered is { } side)
        {
            yield return $"The trouble on the {Words.Of(side)} also slows this search.";
        }

        if (result.Response != Response.Gaze && new ArmShare(results).TraceIsSlow)
        {
            yield return "This time includes the slow arm's reach.";
        }

        if (result.Response == Response.Gaze && results.Session?.Visit.Known.HasEyePalsy() == true)
        {
            yield return "An eye palsy is on record, and can slow this search.";
        }
    }

    private static string? Slope(AppleSearchResult result) =>
        result.Slopes.FirstOrDefault(each => each.Condition == AppleCondition.Conjunction) is { LowMsPerItem: > 0 } cost
            ? $"With colour and shape combined, each distractor added {cost.MsPerItem:0} ms (95%: {cost.LowMsPerItem:0} to {cost.HighMsPerItem:0})."
            : null;
}
