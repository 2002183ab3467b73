using MathNet.Numerics.Statistics;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Simulator;
using ScreeningKiosk.Tests.Studies;

namespace ScreeningKiosk.Tests.Simulator;

public class TrackerClassTests
{
    private static PointMm?[] Errors(string name, PointMm gaze = default)
    {
        var flaws = new TrackerFlaws(ViewingGeometry.Reference, TrackerModel.Classes[name], Seeds.Random(1));
        return [.. Enumerable.Range(0, 200_000).Select(_ => flaws.Next(gaze))];
    }

    /// <summary>The ranges were measured on real exports, as a robust SD between samples so many apart, and are widened by a tenth.</summary>
    [Theory]
    [InlineData("gp3", 1, 0.3, 0.4)]
    [InlineData("gp3", 2, 0.65, 0.9)]
    [InlineData("gp3", 4, 0.9, 1.0)]
    [InlineData("gp3-poor", 1, 0.85, 1.0)]
    [InlineData("gp3-poor", 2, 1.7, 2.1)]
    [InlineData("gp3-poor", 4, 1.9, 2.6)]
    public void TheNoiseWandersAsARealGp3sDoes(string name, int apart, double leastDeg, double mostDeg)
    {
        var errors = Errors(name);
        var steps = errors.Zip(errors.Skip(apart), (one, other) => one?.X - other?.X).OfType<double>();
        Assert.InRange(1.48 * steps.Select(Math.Abs).Median(), 0.9 * leastDeg, 1.1 * mostDeg);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void TheShareOfLooksOnTheLeftSurvivesLossThatTheCountsDoNot()
    {
        var cells = TrackerStudy.Run("gp3, 40% lost", patients: 3);
        Assert.Equal((0, 3), (cells[Measure.FixationsLeftShare].Withheld, cells[Measure.TotalFixations].Withheld));
        Assert.InRange(cells[Measure.FixationsLeftShare].Error.Value, 0, 0.08);
    }

    [Fact]
    public void LossComesInBurstsAndTheOffsetDiffersOverTheScreen()
    {
        var errors = Errors("gp3");
        var lost = errors.Count(error => error is null);
        var lostAgainSoon = errors.Zip(errors.Skip(30)).Count(pair => pair is (null, null));
        Assert.Equal(0.08, (double)lost / errors.Length, 0.015);
        Assert.InRange((double)lostAgainSoon / lost, 0.3, 1);

        var corner = Errors("gp3", new PointMm(250, 140)).OfType<PointMm>().ToArray();
        Assert.Equal(0, errors.Average(error => error?.X).Value, 0.05);
        Assert.True(double.Hypot(corner.Average(error => error.X), corner.Average(error => error.Y)) > 0.3);
    }
}
