using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Simulator;

namespace ScreeningKiosk.Tests.Simulator;

public class VirtualPatientTests
{
    private static TrailMakingResult PartA(TrackerModel tracker = null, ViewingGeometry geometry = null) =>
        VirtualSession.Run("older", 3, tracker, geometry).Find<TrailMakingResult>("tmt-a");

    /// <summary>The expected values are the group means of Singh et al. 2017.</summary>
    [Theory]
    [InlineData("young", 24.8, 36.9, 70.7, 95.9)]
    [InlineData("older", 30.5, 51.9, 79.0, 130.3)]
    [InlineData("stroke", 55.9, 118.9, 139.4, 286.5)]
    [Trait("Speed", "Slow")]
    public void Over30SeedsAProfileIsWithin20PercentOfThePapersGroup(
        string group,
        double timeA,
        double timeB,
        double fixationsA,
        double fixationsB
    )
    {
        var sessions = Enumerable.Range(1, 30).Select(seed => VirtualSession.Run(group, seed)).ToArray();
        Assert.All(
            [("tmt-a", timeA, fixationsA), ("tmt-b", timeB, fixationsB)],
            ((string Task, double TimeS, double Fixations) paper) =>
            {
                var parts = Array.ConvertAll(sessions, session => session.Find<TrailMakingResult>(paper.Task));
                var (timeS, fixations) = (
                    parts.Average(part => part.TotalTimeS.Value),
                    parts.Average(part => part.TotalFixations.Value)
                );
                Figures.Print(
                    $"{group} {paper.Task}: {timeS:0.0} s, {fixations:0.0} fixations, {parts.Average(part => part.ReachingErrors):0.0} errors"
                );
                Assert.Equal(paper.TimeS, timeS, 0.2 * paper.TimeS);
                Assert.Equal(paper.Fixations, fixations, 0.2 * paper.Fixations);
            }
        );
    }

    [Theory]
    [InlineData(60)]
    [InlineData(150)]
    [Trait("Speed", "Slow")]
    public void ASlowTrackerCountsTheSameFixationsButTimesNoSaccade(double rateHz)
    {
        var (fast, slow) = (PartA(), PartA(new TrackerModel(rateHz)));
        Assert.Equal(fast.TotalTimeS, slow.TotalTimeS);
        Assert.Equal(fast.TotalFixations.Value, slow.TotalFixations.Value, 0.05 * fast.TotalFixations.Value);
        Assert.Null(slow.MeanSaccadeMs);
    }

    [Fact]
    public void TheSamePatientAtARobotsTableGivesAFullResult() =>
        Assert.True(
            PartA(geometry: new(800, 600, new Vector3D(0, -400, 330)))
                is { Completed: true, Model.Published: not null, DataQuality.FixationsOnTargetsShare: > 0.9 }
        );

    [Fact]
    public void TheEyeIsOnEachTargetBeforeTheHand()
    {
        var figures = PartA().Figures;
        Assert.All(Enumerable.Range(1, 24), target =>
            Assert.Contains(figures.Fixations, fixation =>
                fixation.Target == target && fixation.TimeS < figures.ArrivalsS[target]
            )
        );
    }

    [Theory]
    [InlineData(5, 32)]
    [InlineData(20, 65)]
    public void SaccadesFollowTheMainSequence(double amplitudeDeg, double durationMs)
    {
        var eye = new SimulatedEye(ViewingGeometry.Reference, new TrackerModel(), Seeds.Random(1));
        Assert.Equal(durationMs, eye.Saccade(0, new PointMm(600 * Math.Tan(double.DegreesToRadians(amplitudeDeg)), 0)), 1.0);
    }
}
