using MathNet.Numerics;

namespace ScreeningKiosk.Research.Mixed;

/// <param name="Person">Unique within the group.</param>
internal sealed record Score(string Person, string Group, bool IsPartB, double Value);

internal sealed record LikelihoodRatio(double ChiSquared, int Df, double P);

/// <summary>The second group less the first, in one part.</summary>
/// <param name="P">With Tukey's correction for the comparisons in that part.</param>
internal sealed record GroupComparison(bool IsPartB, string First, string Second, ContrastEstimate Difference, double P);

/// <summary>One measure under the model of Singh et al. 2017: group, part and their interaction, with a random intercept for each person.</summary>
/// <param name="Groups">Those that had enough values.</param>
internal sealed record GroupTests(
    IReadOnlyList<string> Groups,
    int People,
    int Values,
    LikelihoodRatio Group,
    LikelihoodRatio Part,
    LikelihoodRatio Interaction,
    IReadOnlyList<GroupComparison> Comparisons
)
{
    /// <summary>Ours: a group needs this many people with both parts.</summary>
    public const int FewestPeople = 3;

    /// <summary>Null without two such groups, or if the measure does not vary.</summary>
    public static GroupTests? Of(IReadOnlyList<Score> all)
    {
        static bool HasEnough(IEnumerable<Score> group) =>
            group.GroupBy(score => score.Person).Count(person => person.DistinctBy(score => score.IsPartB).Count() == 2)
            >= FewestPeople;

        string[] groups = [.. all.GroupBy(score => score.Group).Where(HasEnough).Select(group => group.Key)];
        Score[] scores = [.. all.Where(score => groups.Contains(score.Group))];
        if (groups.Length < 2)
        {
            return null;
        }

        double[] GroupOf(string group) => Array.ConvertAll(groups, each => each == group ? 1.0 : 0);
        double[] CellOf(string group, bool isPartB) =>
            isPartB ? [.. new double[groups.Length], .. GroupOf(group)] : [.. GroupOf(group), .. new double[groups.Length]];
        RandomInterceptModel Model(Func<Score, double[]> designOf) =>
            new([
                .. scores.Select(score => ($"{Array.IndexOf(groups, score.Group)} {score.Person}", designOf(score), score.Value)),
            ]);

        RandomInterceptModel full = Model(score => CellOf(score.Group, score.IsPartB));
        RandomInterceptModel additive = Model(score => [.. GroupOf(score.Group), score.IsPartB ? 1 : 0]);
        (bool IsPartB, string First, string Second)[] pairs =
        [
            .. from isPartB in (bool[])[false, true]
            from first in groups.Index()
            from second in groups.Skip(first.Index + 1)
            select (isPartB, first.Item, second),
        ];
        IEnumerable<double[]> contrasts = pairs.Select(pair =>
            CellOf(pair.Second, pair.IsPartB).Zip(CellOf(pair.First, pair.IsPartB), (second, first) => second - first).ToArray()
        );

        // A main effect is dropped from the model without the interaction, which would otherwise stand in for it.
        if (
            Compare(additive, Model(score => [1, score.IsPartB ? 1 : 0])) is not { } group
            || Compare(additive, Model(score => GroupOf(score.Group))) is not { } part
            || Compare(full, additive) is not { } interaction
            || full.Estimate(contrasts) is not { } differences
        )
        {
            return null;
        }

        IEnumerable<GroupComparison> comparisons = pairs.Zip(differences, (pair, difference) =>
            new GroupComparison(pair.IsPartB, pair.First, pair.Second, difference, TukeyP(difference, groups.Length))
        );
        int people = scores.DistinctBy(score => (score.Group, score.Person)).Count();
        return new GroupTests(groups, people, scores.Length, group, part, interaction, [.. comparisons]);
    }

    private static double TukeyP(ContrastEstimate difference, int groups) =>
        StudentizedRange.Above(Math.Sqrt(2) * Math.Abs(difference.Value) / difference.Se, groups, difference.Df);

    private static LikelihoodRatio? Compare(RandomInterceptModel with, RandomInterceptModel without)
    {
        if (without.Deviance() - with.Deviance() is not { } gain)
        {
            return null;
        }

        int df = with.Parameters - without.Parameters;
        double chiSquared = Math.Max(0, gain);
        return new LikelihoodRatio(chiSquared, df, SpecialFunctions.GammaUpperRegularized(df / 2.0, chiSquared / 2));
    }
}
