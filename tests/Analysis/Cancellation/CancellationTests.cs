using ScreeningKiosk.Analysis.Cancellation;
using ScreeningKiosk.Analysis.Findings;
using ScreeningKiosk.Simulator;

namespace ScreeningKiosk.Tests.Analysis.Cancellation;

public class CancellationTests
{
    private static readonly PointMm[] Six = [new(-100, 50), new(-100, -50), new(-20, 0), new(20, 0), new(100, 50), new(100, -50)];

    private static CancellationResult Measure(params int[] marks) =>
        CancellationMeasures.AddTo(
            new CancellationResult { Task = "cancellation" },
            Six,
            Array.ConvertAll(marks, mark => Six[mark]),
            lastMarkS: 10
        );

    private static CancellationResult[] Runs(Func<int, PatientProfile> patient) =>
        [
            .. ParallelEnumerable
                .Range(1, 200)
                .Select(seed =>
                    CancellationAnalysis.Analyze(TaskBench.Simulate("cancellation", patient(seed), seed, tracker: false))
                ),
        ];

    [Fact]
    public void TheMeasuresEqualACaseWorkedOutOnPaper()
    {
        // Hits at x = 100, 20, 100 have a mean of 73.3, over a range of 200.
        var result = Measure(4, 4, 3, 5, 4);
        Assert.Equal((3, 3, 0, 0.733), (result.Hits, result.OmissionsLeft, result.OmissionsRight, result.CentreOfCancellation));
        Assert.Equal((1, 1, 0.15), (result.ImmediateRemarks, result.DelayedRemarks, result.QScore));
        Assert.Equal([1, 0], result.FirstMark);

        // y = 50, 50, 0, −50, 50 against the order: −100 / √(10 · 8000).
        Assert.Equal(0.354, result.BestR);

        // Of the 20 ways to pick three, this one and its mirror image are as far out.
        Assert.Equal(0.1, result.CentreOfCancellationP.Value, 0.01);
    }

    [Fact]
    public void CrossingsAreCountedOnce() =>
        Assert.Equal((1, 0.25), (Measure(0, 5, 4, 1).Intersections, Measure(0, 5, 4, 1).IntersectionsRate));

    [Fact]
    public void AllFoundGivesZeroAndNoneFoundGivesNothing() =>
        Assert.Equal(
            (0, 1, null),
            (
                Measure(0, 1, 2, 3, 4, 5).CentreOfCancellation,
                Measure(0, 1, 2, 3, 4, 5).CentreOfCancellationP,
                Measure().CentreOfCancellation
            )
        );

    [Fact]
    public void RefixationsAreCountedByLagSinceTheFirstLook() =>
        Assert.Equal([1, 0, 0, 2], CancellationMeasures.RefixationsByLag([7, 8, 7, 7, -1, 7, 8]));

    [Theory]
    [InlineData("neglect", "Left")]
    [InlineData("neglect-right", "Right")]
    [Trait("Speed", "Slow")]
    public void PlantedNeglectIsFlaggedOnItsSide(string group, string side)
    {
        PatientProfile AtAUsualPace(PatientProfile person) => person with { Sheet = person.Sheet with { PauseMs = 0 } };
        var flagged = Runs(seed => AtAUsualPace(PatientProfile.Draw(group, seed)))
            .Count(result => $"{result.NeglectedSide}" == side);
        Figures.Print($"{group} flagged in {flagged} of 200");
        Assert.InRange(flagged, 190, 200);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void NeglectThatIsTooSlowToStallIsAtWorstUndecided()
    {
        var results = Runs(seed => PatientProfile.Draw("neglect", seed));
        Figures.Print(
            $"neglect at any pace flagged by the sheet alone in {results.Count(result => result.NeglectedSide == Side.Left)} of 200"
        );
        Assert.All(results, result =>
            Assert.True(result.NeglectedSide != Side.Right && result.SideStatus != FindingStatus.NotShown)
        );
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void MissesAnywhereAreRarelyFlagged()
    {
        var results = Runs(seed => PatientProfile.Draw("older", seed) with { MissChance = 0.3 });
        Figures.Print($"30% misses anywhere flagged in {results.Count(result => result.NeglectedSide is not null)} of 200");
        Assert.Equal(0.7 * 36, results.Average(result => result.Hits).Value, 1.0);
        Assert.InRange(results.Count(result => result.NeglectedSide is not null), 0, 14);
    }

    [Fact]
    public void TheGazeOfAPatientWithNeglectKeepsToTheRight() =>
        Assert.True(
            CancellationAnalysis.Analyze(TaskBench.Simulate("cancellation", PatientProfile.Draw("neglect", 1), 1))
                is { FixationsLeftShare: < 0.35, MeanGazeXDeg: > 3, RefixationsByLag.Length: > 0 }
        );
}
