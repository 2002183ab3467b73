using ScreeningKiosk.Analysis.Gaze;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Analysis.TrailMaking.Model;
using ScreeningKiosk.Simulator;
using ScreeningKiosk.Tests.Analysis.TrailMaking;

namespace ScreeningKiosk.Tests.Studies;

/// <summary>Percentages of trials. A model that is withheld covers nothing.</summary>
internal sealed record WaywardRow(string Searcher, double Named, double Wrong, double Covered, double Withheld);

/// <summary>What the search model says of people who do not follow it, from raw gaze at 120 Hz.</summary>
internal static class WaywardStudy
{
    public static readonly Dictionary<string, Func<PatientProfile, int, PatientProfile>> Searchers = new()
    {
        ["As the model, 10% lapses"] = (person, _) => person,
        ["30% lapses"] = (person, _) => person with { LapseChance = 0.3 },
        ["15% re-reading"] = (person, _) => person with { PartA = person.PartA with { RereadChance = 0.15 } },
        ["Another strategy from halfway"] = (person, seed) => Changing(person, seed, at: 12),
        ["Another from target 7 to 19"] = (person, seed) => Changing(person, seed, at: 6 + seed % 13),
        ["30% lapses and 15% re-reading"] = (person, _) =>
            person with
            {
                LapseChance = 0.3,
                PartA = person.PartA with { RereadChance = 0.15 },
            },
    };

    public static WaywardRow Run(string searcher, int trials, int firstSeed = 1)
    {
        (SearchHabit[] Truths, SearchModels Model)[] runs =
        [
            .. ParallelEnumerable.Range(firstSeed, trials).Select(seed => Trial(searcher, seed)),
        ];
        double Percent(Func<SearchHabit[], SearchModels, bool> holds) =>
            100.0 * runs.Count(run => holds(run.Truths, run.Model)) / trials;
        return new WaywardRow(
            searcher,
            Percent((_, model) => IsNamed(model)),
            Percent(
                (truths, model) =>
                    IsNamed(model) && truths.Any(truth => StrategyKinds.Of(truth.Span, truth.Memory) != model.Strategy)
            ),
            Percent((truths, model) => truths.All(truth => Covers(model.Leading(), truth))),
            Percent((_, model) => model.Strategy is null)
        );
    }

    private static (SearchHabit[], SearchModels) Trial(string searcher, int seed)
    {
        PatientProfile person = Searchers[searcher](SimulatedTrial.Person(SimulatedTrial.AnyHabit(seed), seed), seed);
        Recording recording = SimulatedTrial.Record(person, new TrackerModel(RateHz: 120, OffsetDeg: 0.5), seed);
        return ([person.PartA, person.PartA.At(23)], TrailMakingAnalysis.Analyze(recording, GazeDetectors.Default).Model);
    }

    private static PatientProfile Changing(PatientProfile person, int seed, int at) =>
        person with
        {
            PartA = person.PartA with { Later = SimulatedTrial.AnyHabit(seed + 100_000), ChangesAt = at },
        };

    private static bool IsNamed(SearchModels model) => model.Strategy is not (null or StrategyKind.Unclear);

    private static bool Covers(SequenceFitResult? fit, SearchHabit truth) =>
        fit is { TsInterval: { } span, WmInterval: { } memory }
        && truth.Span >= span[0]
        && truth.Span <= span[1]
        && truth.Memory >= memory[0]
        && truth.Memory <= memory[1];
}
