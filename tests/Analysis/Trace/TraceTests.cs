using ScreeningKiosk.Analysis.Trace;
using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Tests.Analysis.Trace;

/// <summary>Hands whose measures can be worked out on paper.</summary>
public class TraceTests
{
    private static readonly Trial Form = HandScript.Form("trace");
    private static readonly double PathMm = Form
        .Targets.Zip(Form.Targets.Skip(1), (a, b) => a.Centre().DistanceTo(b.Centre()))
        .Sum();

    internal static TraceResult Follow(Action<HandScript, PointMm, PointMm, int> reach, int reaches = 24, double pixelMm = 0.001)
    {
        var hand = new HandScript(Form.Targets[0].Centre(), intervalMs: 8);
        foreach (var step in Enumerable.Range(0, reaches))
        {
            reach(hand, Form.Targets[step].Centre(), Form.Targets[step + 1].Centre(), step);
        }

        Sample OnGrid(Sample sample) =>
            sample with
            {
                XMm = pixelMm * Math.Round(sample.XMm / pixelMm),
                YMm = pixelMm * Math.Round(sample.YMm / pixelMm),
            };
        return TraceAnalysis.Analyze(new Recording(Form, null, [.. hand.Samples.Select(OnGrid)], []));
    }

    private static void Go(HandScript hand, PointMm from, PointMm to, double mmPerS) =>
        hand.Move(to, 1000 * from.DistanceTo(to) / mmPerS);

    [Fact]
    public void ItHasATrailsCirclesAndLengthAndShowsOnlyTheNext()
    {
        Assert.Equal(2200, PathMm, 8.0);
        Assert.Equal(HandScript.Form().Targets.Select(each => each.RadiusMm), Form.Targets.Select(each => each.RadiusMm));
        var task = new TrailMakingTask(Form.Targets, TrailRules.Guided);
        new HandScript(Form.Targets[0].Centre())
            .Rest(100)
            .Lift()
            .Jump(Form.Targets[5].Centre())
            .Rest(900)
            .Lift()
            .Samples.ForEach(task.OnHand);
        Assert.Equal(Form.Targets[1].Centre(), task.Scene.Items.Single(item => item.Look == ItemLook.Goal).Centre);
        Assert.DoesNotContain(task.Events, entry => entry.Kind == "error");
    }

    [Theory]
    [InlineData(20)]
    [InlineData(60)]
    [InlineData(250)]
    public void ASteadyHandOnWholePixelsGivesItsSpeedAndOnePeak(double mmPerS)
    {
        var result = Follow((hand, from, to, _) => Go(hand.Rest(200), from, to, mmPerS), pixelMm: 0.28);
        Assert.Equal(PathMm / mmPerS + 24 * 0.2, result.ArmTimeS.Value, 0.12 * result.ArmTimeS.Value);
        Assert.Equal(mmPerS, result.ReachSpeedMmS.Value, 0.12 * mmPerS);
        Assert.InRange(result.SpeedPeaksPerReach.Value, 1, 1.2);
        Assert.Equal(mmPerS > 40, result.Completed);
    }

    [Fact]
    public void AReachInThreePushesHasThreePeaks()
    {
        var result = Follow(
            (hand, from, to, _) =>
                Array.ForEach([0.25, 0.5, 1], share =>
                    Go(hand.Rest(300), hand.Samples[^1].Position, from.Towards(to, share), 120)
                )
        );
        Assert.InRange(result.SpeedPeaksPerReach.Value, 2.7, 3.1);
    }

    [Fact]
    public void EachDirectionHasItsOwnSpeed()
    {
        var result = Follow((hand, from, to, _) => Go(hand.Rest(200), from, to, to.X < from.X ? 60 : 180));
        Assert.Equal(60, result.LeftwardMmS.Value, 6.0);
        Assert.Equal(180, result.RightwardMmS.Value, 18.0);
    }

    [Fact]
    public void APauseIsNotTheArms()
    {
        var result = Follow((hand, from, to, step) => Go(hand.Rest(step == 7 ? 25_000 : 200), from, to, 150));
        Assert.InRange(result.TotalTimeS.Value, 43, 45);
        Assert.InRange(result.ArmTimeS.Value, 19, 21);
    }

    [Fact]
    public void WaitingInEachCircleIsNotTheArmsEither()
    {
        var result = Follow((hand, from, to, _) => Go(hand.Rest(1800), from, to, 220));
        Assert.Equal(PathMm / 220 + 24 * 0.5, result.ArmTimeS.Value, 1.5);
        Assert.Equal(1.8, result.WaitS.Value, 0.1);
    }

    [Fact]
    public void TheWeakestArmStillHasAPaceAndOneThatSkipsStillDraws()
    {
        Assert.Equal(PathMm / 11, Follow((hand, from, to, _) => Go(hand, from, to, 11)).ArmTimeS.Value, 25.0);
        var skipping = Follow(
            (hand, from, to, _) =>
            {
                Go(hand, from, from.Towards(to, 0.5), 45);
                Go(hand.Lift().Jump(from.Towards(to, 0.51), 50), from.Towards(to, 0.51), to, 45);
            }
        );
        Assert.True(skipping is { Tapped: false, ReachSpeedMmS: > 41 and < 49 });
    }

    [Fact]
    public void TapsGiveASpeedButNoSmoothnessAndAFewReachesGiveNothing()
    {
        static void Tap(HandScript hand, PointMm from, PointMm to, int _) =>
            hand.Rest(80).Lift().Jump(to, 10 * from.DistanceTo(to));
        Assert.True(Follow(Tap) is { Tapped: true, ReachSpeedMmS: 100, SpeedPeaksPerReach: null });
        Assert.True(Follow(Tap, reaches: 7) is { ArmTimeS: null, ReachSpeedMmS: null, Reaches: 7 });
    }
}
