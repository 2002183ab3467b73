using ScreeningKiosk.Research.Mixed;

namespace ScreeningKiosk.Tests.Research.Mixed;

public class GroupTestsTests
{
    /// <summary>lme4.R makes both files.</summary>
    [Theory]
    [InlineData("whole")]
    [InlineData("missing")]
    [InlineData("small")]
    [InlineData("no-person-effect")]
    [InlineData("counts")]
    public void StatisticsDegreesOfFreedomAndPAreLme4s(string name)
    {
        var tests = GroupTests.Of(Scores(name));
        double[] ours =
        [
            .. new[] { tests.Group, tests.Part, tests.Interaction }.SelectMany(ratio =>
                new[] { ratio.ChiSquared, ratio.Df, ratio.P }
            ),
            .. tests.Comparisons.SelectMany(pair =>
                new[] { pair.Difference.Value / pair.Difference.Se, pair.Difference.Df, pair.P }
            ),
        ];
        double[] theirs = [.. Rows("lme4.csv", name).SelectMany(row => row[1..].Select(double.Parse))];
        Assert.Equal(theirs.Length, ours.Length);
        Assert.All(theirs.Zip(ours), pair => Assert.Equal(pair.First, pair.Second, 0.001 * Math.Abs(pair.First) + 1e-8));
    }

    [Fact]
    public void NeitherTheUnitNorTheOrderOfRowsMatters()
    {
        var scores = Scores("missing");
        var expected = GroupTests.Of(scores).Interaction.ChiSquared;
        var random = Seeds.Random(1);
        foreach (var unit in new[] { 1e-3, 1, 1e3 })
        {
            Score[] changed = [.. scores.Select(score => score with { Value = (score.Value + 100 * Math.Log10(unit)) * unit })];
            random.Shuffle(changed);
            Assert.Equal(expected, GroupTests.Of(changed).Interaction.ChiSquared, 1e-4);
        }
    }

    [Fact]
    public void TooFewOrUnvaryingValuesGiveNoTest()
    {
        var scores = Scores("whole");
        Assert.Null(GroupTests.Of([.. scores.Where(score => score.Group == "young")]));
        Assert.Null(GroupTests.Of([.. scores.Where(score => !score.IsPartB)]));
        Assert.Null(GroupTests.Of([.. scores.Select(score => score with { Value = 0 })]));
        Assert.Null(GroupTests.Of([.. scores.Select(score => score with { Value = 7 })]));
        Assert.Null(GroupTests.Of([.. scores.Select(score => score with { Value = int.Parse(score.Person) })]));
        Assert.Equal(["young", "older"], GroupTests.Of([.. scores.SkipLast(11)]).Groups);
    }

    private static Score[] Scores(string name) =>
        [.. Rows("scores.csv", name).Select(row => new Score(row[1], row[2], row[3] == "B", double.Parse(row[4])))];

    private static IEnumerable<string[]> Rows(string file, string name) =>
        File.ReadLines(Path.Combine(ReferenceData.Repository, "tests", "Research", "Mixed", file))
            .Select(line => line.Split(','))
            .Where(row => row[0] == name);
}
