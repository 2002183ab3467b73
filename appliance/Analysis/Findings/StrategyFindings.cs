using ScreeningKiosk.Analysis.LookTap;
using ScreeningKiosk.Analysis.Norms;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Analysis.TrailMaking.Model;
using ScreeningKiosk.Tasks.LookTap;

namespace ScreeningKiosk.Analysis.Findings;

/// <summary>Planning and memory, from the search model. Its clusters are no norms, so only local controls can judge either.</summary>
internal static class StrategyFindings
{
    public const string NeglectCaveat = "The search model was developed on people without neglect, and may not apply.";

    /// <param name="explainsSlowness">A trail was flagged as slow, so the strategy may be part of the summary.</param>
    public static (Finding Planning, Finding Memory) Of(SessionResults results, SideVerdict sides, bool explainsSlowness)
    {
        TrailMakingResult[] parts = results.PartsTried();
        TrailMakingResult[] modelled = Array.FindAll(parts, part => part.Model.Strategy is not null);

        // Part B asks more of the search, so it leads where it has a model.
        if (modelled is not [.., var part])
        {
            return (Without(Domain.Planning, parts), Without(Domain.Memory, parts));
        }

        TrailMakingResult? other = modelled.Length > 1 ? modelled[0] : null;
        string[] cautions = [.. Cautions(part, sides, results.Session?.Visit)];
        Finding ByGaze(Finding row, string measure) =>
            row with
            {
                Cautions = cautions,
                MeasuredBy = MeasuredBy.Gaze,
                Yardstick = Yardsticks.Named(part.Task, measure),
            };

        Finding planning = ByGaze(Planning(part, other), Yardsticks.Span);
        if (explainsSlowness && cautions.Length == 0 && part.Model.Strategy == StrategyKind.WideWithoutMemory)
        {
            planning = planning with
            {
                Lead =
                    $"In part {TrailOutcome.Letter(part)} the eyes searched widely, and often went back to where they had just been.",
            };
        }

        return (planning, ByGaze(Memory(part, other), Yardsticks.LooksKept));
    }

    public static string Name(StrategyKind kind) =>
        kind switch
        {
            StrategyKind.Narrow => "Narrow search",
            StrategyKind.WideWithMemory => "Wide search with memory",
            StrategyKind.WideWithoutMemory => "Wide search without memory",
            _ => "Unclear strategy",
        };

    public static string Span(int[] span) => $"{Words.Range(span)} {(span[1] == 1 ? "target" : "targets")}";

    public static string Remembered(int[] memory) =>
        memory[1] <= 1 ? "kept at most the last look in mind" : $"kept the last {Words.Range(memory)} looks in mind";

    /// <summary>Whatever the memory, which so few targets cannot show.</summary>
    public static bool IsNarrow(SequenceFitResult fit) =>
        fit is { Halves: null, TsInterval: [_, <= StrategyKinds.NarrowSpan] }
        && StrategyKinds.Of(fit) != StrategyKind.WideWithMemory;

    private static Finding Without(Domain domain, TrailMakingResult[] parts)
    {
        if (parts.LastOrDefault(part => part.DataQuality.GazeRecorded) is not { } tried)
        {
            return Finding.NotTested(domain, parts.Length > 0 ? "gaze was not recorded" : null);
        }

        string reason = tried.Quality.GetValueOrDefault(Measure.Model)?.Reason ?? "there are too few looks";
        return new Finding(domain, FindingStatus.Withheld, "Cannot be judged")
        {
            Detail = domain == Domain.Planning ? $"The search model is withheld: {reason}." : "It needs the search model.",
            MeasuredBy = MeasuredBy.Gaze,
        };
    }

    private static IEnumerable<string> Cautions(TrailMakingResult part, SideVerdict sides, Visit? visit)
    {
        if (part.Quality.GetValueOrDefault(Measure.Model) is { Grade: Grade.Doubtful } rating)
        {
            yield return $"This is doubtful, as {rating.Reason}.";
        }

        if (visit?.Known.HasEyePalsy() == true)
        {
            yield return "An eye palsy is on record, and can change where the eyes go.";
        }

        if (sides.Suspected is not null)
        {
            yield return NeglectCaveat;
        }
    }

    private static Finding Planning(TrailMakingResult part, TrailMakingResult? other)
    {
        SequenceFitResult fit = part.Model.Leading()!;
        int[] span = fit.TsInterval!;
        string where = $"In part {TrailOutcome.Letter(part)}";
        if (fit.Halves is [var before, var after])
        {
            return new Finding(Domain.Planning, FindingStatus.Inconclusive, "Unclear: the two halves of the trail disagree")
            {
                Detail = $"{where} the eyes searched {Span(before.TsInterval)} at first, and then {Span(after.TsInterval)}.",
            };
        }

        string also = Also(other, each => Span(each.TsInterval!));
        string searched = $"{where} the eyes searched {Span(span)} for each next one{also}.";
        if (IsNarrow(fit))
        {
            return new Finding(Domain.Planning, FindingStatus.Measured, "Narrow search, as is usual in healthy people")
            {
                Detail = searched,
            };
        }

        if (span[0] <= StrategyKinds.NarrowSpan && part.Model.Strategy == StrategyKind.Unclear)
        {
            return new Finding(Domain.Planning, FindingStatus.Withheld, "Unclear whether the search was narrow or wide")
            {
                Detail = searched,
            };
        }

        string headline = part.Model.Strategy == StrategyKind.Unclear ? "Wide search" : Name(part.Model.Strategy!.Value);
        return new Finding(Domain.Planning, FindingStatus.Measured, headline) { Detail = searched };
    }

    private static Finding Memory(TrailMakingResult part, TrailMakingResult? other)
    {
        SequenceFitResult fit = part.Model.Leading()!;
        int[] memory = fit.WmInterval!;
        if (fit.Halves is [var before, var after])
        {
            return new Finding(Domain.Memory, FindingStatus.Inconclusive, "Unclear: the two halves of the trail disagree")
            {
                Detail =
                    $"The eyes kept {Words.Range(before.WmInterval)} looks in mind at first, and then {Words.Range(after.WmInterval)}.",
            };
        }

        if (IsNarrow(fit))
        {
            return new Finding(Domain.Memory, FindingStatus.Withheld, "A narrow search is not a memory test")
            {
                Detail = "It needs no memory, and is usual in healthy people.",
            };
        }

        if (part.Model.Strategy == StrategyKind.Unclear)
        {
            return new Finding(Domain.Memory, FindingStatus.Withheld, "Unclear whether recent looks were kept in mind");
        }

        string also = Also(other, each => IsNarrow(each) ? "a narrow search" : Words.Range(each.WmInterval!));
        return new Finding(Domain.Memory, FindingStatus.Measured, $"The eyes {Remembered(memory)}")
        {
            Detail = $"In part {TrailOutcome.Letter(part)}{also}. This is memory as used in searching, not its limit.",
        };
    }

    private static string Also(TrailMakingResult? other, Func<SequenceFitResult, string> describe)
    {
        if (other?.Model.Leading() is not { } fit)
        {
            return "";
        }

        string doubt = other.Quality.GetValueOrDefault(Measure.Model)?.Grade == Grade.Doubtful ? ", doubtful" : "";
        return $" (part {TrailOutcome.Letter(other)}: {(fit.Halves is null ? describe(fit) : "unclear")}{doubt})";
    }

    public static Finding WithLookTap(Finding memory, SessionResults results)
    {
        if (results.Find<LookTapResult>(LookTapDesign.Task) is not { Blocks.Count: > 0 } rounds)
        {
            return memory;
        }

        string sentence = $"Look and tap: {LookTapSummary.Of(rounds)}";
        if (memory.Status == FindingStatus.NotTested)
        {
            return new Finding(Domain.Memory, FindingStatus.Measured, "Learning where the lights are") { Detail = sentence };
        }

        return memory with
        {
            Detail = Words.Join(memory.Detail, sentence),
        };
    }
}
