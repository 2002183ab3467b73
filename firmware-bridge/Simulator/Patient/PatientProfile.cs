using ScreeningKiosk.Simulator.AdaptiveSearch;

namespace ScreeningKiosk.Simulator;

internal enum SearchPattern
{
    /// <summary>Among the targets nearest in the trail's order, as in the paper's model.</summary>
    InSequence,

    /// <summary>Among the targets nearest on the surface.</summary>
    InSpace,

    /// <summary>Row by row, like reading, which neither model describes.</summary>
    Raster,
}

/// <summary>How someone searches in one part: the model's three parameters, and how often a search ends in a wrong target.</summary>
internal sealed record SearchHabit(
    int Span,
    int Memory,
    bool SkipsTraversed,
    double ErrorChance,
    SearchPattern Pattern = SearchPattern.InSequence
);

/// <summary>One virtual person.</summary>
/// <param name="ReachMs">For a reach of 100 mm.</param>
/// <param name="EyeLeadMs">How long before the hand arrives the eye moves on.</param>
/// <param name="LapseChance">The share of looks that go to any target at all.</param>
internal sealed record PatientProfile(
    Visit Visit,
    SearchHabit PartA,
    SearchHabit PartB,
    double FixationMs,
    double ReachMs,
    double EyeLeadMs,
    double LapseChance = 0.03
)
{
    // Ours: set so that mean times and fixation counts come out near the groups of Singh et al. 2017.
    private static readonly Dictionary<string, Func<Random, PatientProfile>> Groups = new()
    {
        ["young"] = random =>
            new(
                Person("young", 33, 16),
                Habit(random, span: (4, 7), memory: (2, 4), skipChance: 0.8, errorChance: 0.005),
                Habit(random, span: (4, 8), memory: (0, 4), skipChance: 0.35, errorChance: 0.015),
                FixationMs: random.Between(200, 250),
                ReachMs: random.Between(480, 600),
                EyeLeadMs: 260
            ),
        ["older"] = random =>
            new(
                Person("older", 60, 14),
                Habit(random, span: (4, 7), memory: (2, 4), skipChance: 0.8, errorChance: 0.01),
                Habit(random, span: (5, 9), memory: (0, 3), skipChance: 0.2, errorChance: 0.03),
                FixationMs: random.Between(230, 280),
                ReachMs: random.Between(560, 700),
                EyeLeadMs: 240
            ),
        ["stroke"] = random =>
            new(
                Person("stroke", 58, 12),
                Habit(random, span: (4, 9), memory: (0, 1), skipChance: 0.4, errorChance: 0.03),
                Habit(random, span: (9, 17), memory: (0, 1), skipChance: 0.12, errorChance: 0.12),
                FixationMs: random.Between(245, 295),
                ReachMs: random.Between(640, 820),
                EyeLeadMs: 200
            ),
    };

    private static readonly Dictionary<string, Side> NeglectedSides = new()
    {
        ["neglect"] = Side.Left,
        ["neglect-right"] = Side.Right,
    };

    public static IEnumerable<string> Names => Groups.Keys.Concat(NeglectedSides.Keys);

    /// <summary>The side that this person tends not to notice.</summary>
    public Side? Neglects { get; init; }

    /// <summary>Where on the surface, from the middle towards that side, half of things go unnoticed.</summary>
    public double NeglectBorderMm { get; init; }

    /// <summary>The share of targets overlooked anywhere, in cancellation.</summary>
    public double MissChance { get; init; } = 0.01;

    /// <summary>What each distractor adds to a conjunction search. A single feature costs a tenth of it.</summary>
    public double ConjunctionMsPerItem { get; init; } = 25;

    /// <summary>Where adaptive search should find this person slowest.</summary>
    public HardRegion HardRegion { get; init; } = new([], 1, Factor: 1);

    /// <summary>The chance of noticing something at a place.</summary>
    public double Notices(PointMm place) =>
        Neglects is { } side ? 1 / (1 + Math.Exp(((side == Side.Left ? -place.X : place.X) - NeglectBorderMm) / 25)) : 1;

    /// <summary>A member of a group. Each seed is another person.</summary>
    public static PatientProfile Draw(string group, int seed) =>
        NeglectedSides.TryGetValue(group, out Side side)
            ? Draw("stroke", seed) with
            {
                Visit = Person(group, 66, 12),
                Neglects = side,
                HardRegion = new([side == Side.Left ? -1 : 1, -1.0 / 3, 2.0 / 3], Width: 0.9),
                NeglectBorderMm = Seeds.Random(seed, stream: 1).Between(0, 70),
            }
            : Groups[group](Seeds.Random(seed)) with
            {
                HardRegion = HardRegion.Draw(Seeds.Random(seed, stream: 2)),
            };

    private static Visit Person(string group, int ageYears, int educationYears) =>
        new($"VIRTUAL-{group.ToUpperInvariant()}", ageYears, educationYears, HandUsed.Right);

    private static SearchHabit Habit(
        Random random,
        (int Low, int High) span,
        (int Low, int High) memory,
        double skipChance,
        double errorChance
    ) =>
        new(
            random.Next(span.Low, span.High + 1),
            random.Next(memory.Low, memory.High + 1),
            random.Chance(skipChance),
            errorChance
        );
}
