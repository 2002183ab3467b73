using ScreeningKiosk.Analysis;
using ScreeningKiosk.Analysis.Cancellation;
using ScreeningKiosk.Research.NeglectModel;
using ScreeningKiosk.Simulator;
using static ScreeningKiosk.Research.NeglectModel.LesionKind;

namespace ScreeningKiosk.Tests.Research.NeglectModel;

/// <summary>The results of Lanyon and Denham 2010, on seeds other than the one that our constants were set with.</summary>
public class NeglectModelTests
{
    public static TheoryData<int> NewSeeds => [11, 12, 13];

    [Theory]
    [MemberData(nameof(NewSeeds))]
    [Trait("Speed", "Slow")]
    public void EachLesionHasThePapersEffectOnSearch(int seed)
    {
        var experiment = new Experiment(runs: 6, seed);
        Outcome Run(LesionKind kind, Looking looking = Looking.Covert) => experiment.Run(Lesion.Of(kind), looking, 50);
        static double ShortLagShare(Outcome outcome) =>
            (double)outcome.RevisitsByLag()[..8].Sum() / outcome.RevisitsByLag().Sum();
        static double LateX(Outcome outcome) => outcome.Paths.Average(path => path.Looks.TakeLast(25).Average(look => look.X));
        var (intact, parietal, frontal, bilateral) = (Run(None), Run(Parietal), Run(Frontal), Run(FrontalBilateral));

        Assert.All([intact, Run(None, Looking.Overt)], outcome =>
            Assert.True(outcome is { LeftShare: > 0.38 and < 0.62, TargetColourShare: > 0.85 })
        );
        Assert.All(intact.Paths, path => Assert.InRange(path.LeftShare, 0.2, 0.8));
        Assert.Equal((0, 0), (parietal.LeftShare, Run(Parietal, Looking.OvertWithReset).LeftShare));
        Assert.True(
            LateX(Run(Parietal, Looking.Overt)) > 380 && LateX(Run(Parietal, Looking.OvertWithReset)) < 300,
            "the right edge is at 440"
        );
        Assert.InRange(frontal.LeftShare, 0.005, 0.3);
        Assert.True(intact.RevisitShare + 0.1 < parietal.RevisitShare && parietal.RevisitShare + 0.1 < bilateral.RevisitShare);
        Assert.True(ShortLagShare(parietal) < 0.02 && ShortLagShare(frontal) > ShortLagShare(parietal));
        Assert.All(bilateral.RevisitsByLag().Chunk(8), lags => Assert.True(lags.Sum() > 0.08 * bilateral.RevisitsByLag().Sum()));

        double[] left =
        [
            intact.LeftShare,
            .. ((int[])[2, 7, 20]).Select(percent => experiment.Run(new Lesion(Gradient, percent), Looking.Covert, 50).LeftShare),
        ];
        Assert.True(left[0] > left[1] && left[1] > left[2] && left[2] > left[3] && left[3] < 0.03, string.Join(' ', left));
        Assert.Equal(1, experiment.Run(Lesion.Of(Parietal) with { Hemisphere = Side.Left }, Looking.Covert, 20).LeftShare);
    }

    [Fact]
    public void V4RespondsLessOnTheLeftAfterAParietalLesionButNotAfterAFrontalOne()
    {
        var listen = Experiment.V4Responses(seed: 11);
        double LeftOverRight(LesionKind kind, Feature feature) =>
            listen(Lesion.Of(kind), feature, Side.Left)[^1] / listen(Lesion.Of(kind), feature, Side.Right)[^1];
        Figures.Print(
            $"V4, left over right: parietal {LeftOverRight(Parietal, Feature.Red):0.00}, frontal {LeftOverRight(Frontal, Feature.Red):0.00}"
        );
        Assert.All([Feature.Red, Feature.Vertical], feature =>
            Assert.True(
                LeftOverRight(Parietal, feature) is > 0.3 and < 0.9 && LeftOverRight(Frontal, feature) is > 0.99 and < 1.01
            )
        );
        Assert.All([Feature.Green, Feature.Horizontal], feature =>
            Assert.Equal(0, listen(Lesion.None, feature, Side.Right).Max())
        );
    }

    [Fact]
    public void EarlyVisionTellsEachBarsColourAndOrientationFromThePixelsAlone()
    {
        var scene = BarScene.Conjunction(Seeds.Random(5));
        var vision = new EarlyVision(scene.Pixels(), scene.WidthPx, scene.HeightPx);
        Assert.All(scene.Bars, bar =>
        {
            float At(Feature feature) =>
                vision.Maps[(int)feature][
                    (int)((440 - bar.Y) / EarlyVision.CellPx) * vision.Columns + (int)((440 + bar.X) / EarlyVision.CellPx)
                ];
            Assert.Equal(
                (bar.HasTargetColour, bar.IsUpright),
                (At(Feature.Red) > At(Feature.Green), At(Feature.Vertical) > At(Feature.Horizontal))
            );
        });
        Assert.Equal(88.0 / EarlyVision.CellPx, vision.SpacingAt(19.5, 19.5), 0.6);
        Assert.Equal(1 / (1 + 15 * Math.Log(1.5)), Cortex.Rate(0.2f), 5);
    }

    [Theory]
    [InlineData("neglect", "Right")]
    [InlineData("neglect-right", "Left")]
    [InlineData("young", null)]
    [Trait("Speed", "Slow")]
    public void APatientResemblesALesionOppositeTheNeglectedSide(string group, string? hemisphere)
    {
        var result = CancellationAnalysis.Analyze(
            TaskBench.Simulate("cancellation", PatientProfile.Draw(group, 4), 4, tracker: false)
        );
        var nearest = LesionMatch.Of(new SessionResults(null, [result]), seed: 1).Ranked[0].Outcome.Lesion;
        Assert.Equal(hemisphere, nearest.Kind == None ? null : $"{nearest.Hemisphere}");
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void TheCommandRepeatsItselfAndRefusesNonsense()
    {
        string[] command =
        [
            "neglect-model",
            "--lesion",
            "gradient",
            "--severity",
            "20",
            "--overt",
            "--runs",
            "2",
            "--shifts",
            "30",
            "--json",
        ];
        var result = Cli.Run(command).Json;
        Assert.Equal(result.ToJsonString(), Cli.Run(command).Json.ToJsonString());
        Assert.Equal((double)result["revisitShare"], result["revisitsByLag"].AsArray().Sum(count => (int)count) / 60.0, 3);
        Assert.InRange((double)result["leftShare"], 0, 0.05);
        Cli.Run("neglect-model", "--runs", "1", "--shifts", "1").Succeeded();
        Cli.Run("neglect-model", "--lesion", "gradient", "--severity", "101").WasRefused("from 0 to 100");
        Cli.Run("neglect-model", "--recording", "x", "--overt").WasRefused("every lesion");
    }
}
