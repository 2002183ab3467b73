using CsCheck;
using MathNet.Numerics.Distributions;
using ScreeningKiosk.Analysis.TrailMaking.Model;

namespace ScreeningKiosk.Tests.Analysis.TrailMaking;

public class SearchModelTests
{
    private static readonly Pace Typical = new(new Weibull(3, 50), new Weibull(2, 260), 300, 700);
    private static readonly Gen<SearchStrategy> AnyStrategy = Gen.OneOfConst([.. SearchStrategy.All]);

    private static int[] Numbers(uint bits) => [.. Enumerable.Range(1, 25).Where(number => (bits >> (number - 1) & 1) == 1)];

    [Theory]
    [InlineData(15, 0, new[] { 12, 13, 14, 16, 17, 18, 19 })]
    [InlineData(15, 1, new[] { 16, 17, 18, 19, 20, 21, 22 })]
    [InlineData(22, 1, new[] { 23, 24, 25 })]
    [InlineData(22, 0, new[] { 18, 19, 20, 21, 23, 24, 25 })]
    public void ASpanOfSevenIsThePapersWorkedExample(int hand, int pp, int[] expected) =>
        Assert.Equal(expected, Numbers(new SearchStrategy(7, 0, pp).Span(hand - 1)));

    [Fact]
    public void TheBufferFollowsThePapersWorkedExample()
    {
        var (span, memory) = (new SearchStrategy(7, 4, 0).Span(14), new MemoryBuffer(4));
        Array.ForEach([12, 13, 17, 19], number => memory.Add(number - 1));
        Assert.Equal([14, 16, 18], Numbers(span & ~memory.Held));
        memory.Add(14 - 1);
        Assert.Equal([12, 16, 18], Numbers(span & ~memory.Held));
    }

    /// <summary>The expected values come from a simulation written independently of this code.</summary>
    [Theory]
    [InlineData(1, 0, 0, 24, 0)]
    [InlineData(7, 0, 0, 168, 0)]
    [InlineData(7, 0, 1, 147, 0)]
    [InlineData(24, 0, 0, 576, 0)]
    [InlineData(7, 4, 0, 69.3, 0.01)]
    [InlineData(7, 4, 1, 64.7, 0.01)]
    [InlineData(4, 2, 1, 53.6, 0.01)]
    [InlineData(12, 6, 0, 114.1, 0.01)]
    [InlineData(24, 8, 1, 125.2, 0.01)]
    public void MeanFixationsPerTrialMatchTheReferenceValues(int ts, int wm, int pp, double expected, double tolerance)
    {
        var total = ExpectedFixations.Of(new SearchStrategy(ts, wm, pp)).ToArray().Sum();
        Figures.Print($"fixations at {ts},{wm},{pp}: {total:0.0}");
        Assert.Equal(expected, total, expected * tolerance);
    }

    [Fact]
    public void TheShippedTableIsWhatTheModelComputes() =>
        Assert.Equal(
            ExpectedFixations.Compute(new SearchStrategy(5, 3, 1)).Split(' ')[3..].Select(Cli.Number),
            ExpectedFixations.Of(new SearchStrategy(5, 3, 1)).ToArray()
        );

    [Fact]
    [Trait("Speed", "Slow")]
    public void TheLookUpIsTheLimitOfTheLiteralMonteCarlo() =>
        AnyStrategy.ForAll(
            strategy =>
            {
                var literal = LiteralMonteCarlo.MeanArrivalsMs(strategy, Typical, runs: 2000, Seeds.Random(2));
                Assert.All(PublishedFit.PredictedArrivalsMs(strategy, Typical).Zip(literal), pair =>
                    Assert.Equal(pair.Second, pair.First, 0.02 * literal[^1])
                );
            },
            count: 25
        );

    [Fact]
    [Trait("Speed", "Slow")]
    public void TheLiteralFitChoosesACurveCloseToTheLookUps()
    {
        var trial = LiteralMonteCarlo.MeanArrivalsMs(new SearchStrategy(8, 2, 0), Typical, runs: 1, Seeds.Random(3));
        var literal = PublishedFit.PredictedArrivalsMs(LiteralMonteCarlo.Best(trial, Typical, Seeds.Random(4)), Typical);
        var lookUp = PublishedFit.PredictedArrivalsMs(PublishedFit.Best(trial, Typical), Typical);
        Assert.True(LiteralMonteCarlo.Cost(lookUp, trial) <= LiteralMonteCarlo.Cost(literal, trial));
        Assert.Equal(literal[^1], lookUp[^1], 0.05 * lookUp[^1]);
    }

    [Fact]
    public void AStrategysOwnMeanCurveIsFittedExactly() =>
        AnyStrategy.ForAll(strategy =>
        {
            var curve = PublishedFit.PredictedArrivalsMs(strategy, Typical);
            Assert.Equal(curve, PublishedFit.PredictedArrivalsMs(PublishedFit.Best(curve, Typical), Typical));
        });

    [Fact]
    public void TheWeibullFitEqualsScipys()
    {
        var fit = WeibullFit.Of([180, 220, 240, 150, 310, 275, 205, 420, 190, 260]);
        Assert.Equal(3.39365, fit.Shape, 1e-3);
        Assert.Equal(272.172, fit.Scale, 1e-2);
    }

    [Fact]
    public void EqualDurationsFitAsAConstant() => Assert.Equal(40, WeibullFit.Of([40, 40, 40]).Mean, 0.05);
}
