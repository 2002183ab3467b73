using ScreeningKiosk.Exchange.Tables;
using ScreeningKiosk.Research.Mixed;
using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Research.Cohort;

/// <summary>One measure of a cohort, with its mixed-effects tests.</summary>
/// <param name="Scores">In the measure's own unit.</param>
/// <param name="Tests">Null if there are too few values, or they do not vary.</param>
internal sealed record TestedMeasure(CohortMeasure Measure, bool IsLogged, IReadOnlyList<Score> Scores, GroupTests? Tests);

/// <summary>The tests of the paper's Table 2, and the stars of its figures.</summary>
internal sealed class CohortStatistics
{
    private const double Alpha = 0.05;

    private static readonly string[] Stars = ["★", "☆"];

    public CohortStatistics(CohortAnalysis cohort)
    {
        static int Rank(CohortRow row) =>
            row.Group.ToLowerInvariant() switch
            {
                CohortRow.Young => 0,
                _ when row.IsControl => 1,
                _ => 2,
            };

        CohortRow[] rows = [.. cohort.Rows.Where(row => row.Result.Task is TrailParts.A or TrailParts.B).OrderBy(Rank)];
        Groups = [.. rows.Select(row => row.Group).Distinct()];

        // PP is yes or no, which a linear model does not fit. The paper only counts it.
        Measures =
        [
            .. cohort.Measures.Where(measure => measure.Name != cohort.Peripheral.Name).Select(measure => Test(measure, rows)),
        ];
    }

    /// <summary>Controls first, and the young first of those.</summary>
    public IReadOnlyList<string> Groups { get; }

    public IReadOnlyList<TestedMeasure> Measures { get; }

    public string StarLegend =>
        string.Join(", ", Stars.Zip(TestedGroups.SkipLast(1), (star, group) => $"{star} differs from {group}"))
        + $" in that part (Tukey, P < {Alpha})."
        + string.Concat(Groups.Except(TestedGroups).Select(group => $" Too few people to test: {group}."));

    private IEnumerable<string> TestedGroups =>
        Groups.Where(group => Measures.Any(measure => measure.Tests?.Groups.Contains(group) == true));

    /// <summary>As in the paper, a group is marked against the first and the second, if it comes after them.</summary>
    public string StarsOf(CohortMeasure measure, string group, bool isPartB)
    {
        IEnumerable<GroupComparison> comparisons = Measures
            .FirstOrDefault(each => each.Measure.Name == measure.Name)
            ?.Tests?.Comparisons
            ?? [];
        bool DiffersFrom(string other) =>
            comparisons.Any(each => each.IsPartB == isPartB && each.First == other && each.Second == group && each.P < Alpha);
        return string.Concat(Stars.Zip(TestedGroups).Where(pair => DiffersFrom(pair.Second)).Select(pair => pair.First));
    }

    public string Csv()
    {
        string header = CsvTable.Line(
            "measure",
            "scale",
            "people",
            "values",
            "test",
            "part",
            "first",
            "second",
            "difference",
            "se",
            "statistic",
            "df",
            "p"
        );
        return header + string.Concat(Measures.Where(each => each.Tests is not null).SelectMany(Lines));
    }

    /// <summary>The paper takes logs where its residuals looked uneven, and names the total time and the fixations.</summary>
    private static TestedMeasure Test(CohortMeasure measure, CohortRow[] rows)
    {
        bool isLogged = measure == CohortAnalysis.TotalTime || measure == CohortAnalysis.TotalFixations;
        Score[] scores =
        [
            .. from row in rows
            let value = measure.Of(row)
            where value is not null && (!isLogged || value > 0)
            select new Score(row.Participant, row.Group, row.Result.Task == TrailParts.B, value.Value),
        ];
        Score[] modelled = isLogged ? Array.ConvertAll(scores, score => score with { Value = Math.Log(score.Value) }) : scores;
        return new TestedMeasure(measure, isLogged, scores, GroupTests.Of(modelled));
    }

    private static IEnumerable<string> Lines(TestedMeasure tested)
    {
        static double Rounded(double value) => double.Parse($"{value:G6}");
        GroupTests tests = tested.Tests!;
        object?[] start = [tested.Measure.Name, tested.IsLogged ? "ln" : "plain", tests.People, tests.Values];
        foreach (
            (string name, LikelihoodRatio ratio) in new[]
            {
                ("group", tests.Group),
                ("part", tests.Part),
                ("interaction", tests.Interaction),
            }
        )
        {
            yield return CsvTable.Line([
                .. start,
                name,
                null,
                null,
                null,
                null,
                null,
                Rounded(ratio.ChiSquared),
                ratio.Df,
                Rounded(ratio.P),
            ]);
        }

        foreach (GroupComparison pair in tests.Comparisons)
        {
            (double value, double se, double df) = pair.Difference;
            double[] numbers = [value, se, value / se, df, pair.P];
            yield return CsvTable.Line([
                .. start,
                "tukey",
                pair.IsPartB ? "B" : "A",
                pair.First,
                pair.Second,
                .. numbers.Select(number => (object)Rounded(number)),
            ]);
        }
    }
}
