using CsCheck;
using ScreeningKiosk.Tasks.TrailMaking;
using static ScreeningKiosk.Tests.Support.HandScript;

namespace ScreeningKiosk.Tests.Tasks.TrailMaking;

public class TrailRefereeTests
{
    private static HandScript OnSecondTarget() => new HandScript(Row[0].Centre()).Rest(500).Move(Row[1]);

    private static TrailReferee Judge(HandScript hand)
    {
        var referee = new TrailReferee(Row);
        hand.Samples.ForEach(referee.Observe);
        return referee;
    }

    private static int Errors(HandScript hand) => Judge(hand).Steps.Count(step => step.Kind == TrailStepKind.Error);

    [Theory]
    [InlineData(1)]
    [InlineData(20)]
    public void TheClockRunsFromEnteringTheFirstTargetToEnteringTheLast(double intervalMs)
    {
        var referee = Judge(new HandScript(new PointMm(-300, 0), intervalMs).Move(Row[0]).Rest(900).Move(Row[4], 400));
        Assert.True(referee.Completed);
        Assert.Equal(90, referee.StartMs.Value, 6);
        Assert.Equal(1390, referee.EndMs.Value, 6);
    }

    [Fact]
    public void NothingCountsBeforeTheHandIsOnTheFirstTarget()
    {
        var referee = Judge(new HandScript(Row[2].Centre()).Rest(400_000));
        Assert.Empty(referee.Steps);
        Assert.Null(referee.EndMs);
    }

    [Theory]
    [InlineData(149, 0)]
    [InlineData(150, 1)]
    public void UnderVersion1AWrongTargetIsAnErrorAfter150Ms(double stayMs, int errors)
    {
        var referee = new TrailReferee(Row, TrailRules.Version1);
        OnSecondTarget()
            .Jump(Row[3].Centre())
            .Rest(stayMs - 1)
            .Jump(new PointMm(100, 90), afterMs: 1)
            .Samples.ForEach(referee.Observe);
        Assert.Equal(errors, referee.Steps.Count(step => step.Kind == TrailStepKind.Error));
    }

    [Theory]
    [InlineData(100, 0)]
    [InlineData(170, 1)]
    public void AQuickHandsStopIsAnErrorAfterAbout150Ms(double stayMs, int errors) =>
        Assert.Equal(
            errors,
            Errors(OnSecondTarget().Move(new PointMm(0, 60), 100).Move(Row[3]).Rest(stayMs).Move(new PointMm(100, 90), 100))
        );

    [Theory]
    [InlineData(300, 300)]
    [InlineData(300, 20)]
    [InlineData(20, 20)]
    [InlineData(8, 8)]
    public void PassingThroughIsNoErrorHoweverSlowly(double usualMmPerS, double passingMmPerS)
    {
        var hand = new HandScript(Row[0].Centre(), 10)
            .Move(Row[1], 100_000 / usualMmPerS)
            .Move(new PointMm(100, 30), 200_000 / usualMmPerS)
            .Move(new PointMm(100, -30), 60_000 / passingMmPerS);
        Assert.Equal(0, Errors(hand));
    }

    [Fact]
    public void ATremorNeitherMakesNorHidesAStop() =>
        Gen.Select(Gen.Double[20, 300], Gen.Double[0, 6], Gen.Double[3, 10], Gen.Double[0, Math.Tau], Gen.Double[0, 1])
            .ForAll(
                drawn =>
                {
                    var (mmPerS, tremorMm, hertz, phase, roundness) = drawn;
                    int ErrorsAfter(double restMs)
                    {
                        var hand = new HandScript(Row[0].Centre(), 10)
                            .Rest(500)
                            .Move(Row[1], 100_000 / mmPerS)
                            .Move(new PointMm(100, 60), 209_000 / mmPerS)
                            .Move(Row[3], 60_000 / mmPerS)
                            .Rest(restMs)
                            .Move(new PointMm(100, -60), 60_000 / mmPerS);
                        return Errors(hand.Shake(tremorMm, hertz, phase, roundness));
                    }

                    Assert.True((0, 1) == (ErrorsAfter(0), ErrorsAfter(300 + 60_000 / mmPerS)), $"{drawn}");
                },
                count: 300
            );

    [Fact]
    public void TheSearchForTheSecondTargetEndsAtTheLimitToo()
    {
        var referee = Judge(new HandScript(Row[0].Centre(), 20).Rest(330_000));
        Assert.Equal((0, 300_000), (referee.Current, referee.EndMs));
    }

    [Fact]
    public void ARestingPointerThatSendsNothingStillDwells() =>
        Assert.Equal(1, Errors(OnSecondTarget().Jump(Row[3].Centre()).Jump(new PointMm(100, 90), afterMs: 400)));

    [Fact]
    public void LiftingInAWrongTargetIsAnErrorAtOnce() => Assert.Equal(1, Errors(OnSecondTarget().Jump(Row[3].Centre()).Lift()));

    [Fact]
    public void LiftingBetweenTargetsIsNone() => Assert.Equal(0, Errors(OnSecondTarget().Move(new PointMm(-50, 30), 100).Lift()));

    [Fact]
    public void LosingTheHandInAWrongTargetIsNone()
    {
        var hand = OnSecondTarget().Jump(Row[3].Centre()).Rest(50);
        hand.Samples.Add(Sample.Lost(hand.NowMs + 1));
        Assert.Equal(0, Errors(hand.Jump(new PointMm(100, 90), afterMs: 500)));
    }

    [Fact]
    public void RestingOnAFinishedTargetIsCountedOnceAndApartAndSendsNobodyBack()
    {
        var hand = OnSecondTarget().Move(Row[0]).Rest(2000).Lift().Jump(Row[2].Centre());
        Assert.Equal((0, 2), (Errors(hand), Judge(hand).Current));
        Assert.Single(Judge(hand).Steps, step => step.Kind == TrailStepKind.Revisited);
    }

    [Fact]
    public void AfterAnErrorOnlyTheLastCorrectTargetLeadsOn()
    {
        var hand = OnSecondTarget().Jump(Row[3].Centre()).Rest(200).Move(Row[2]).Rest(200).Move(Row[4]).Rest(200);
        Assert.Equal((1, true, 1), (Judge(hand).Current, Judge(hand).MustReturn, Errors(hand)));
        hand.Jump(Row[1].Centre()).Move(Row[4], 300);
        Assert.Equal((true, 1), (Judge(hand).Completed, Errors(hand)));
    }

    [Fact]
    public void AFastStrokeThroughTheNextTargetCountsThoughNoSampleIsInside() =>
        Assert.Equal(2, Judge(OnSecondTarget().Jump(new PointMm(-20, 0)).Jump(new PointMm(20, 0), afterMs: 16)).Current);

    [Fact]
    public void TappingFromTargetToTargetWorks()
    {
        var hand = new HandScript(Row[0].Centre()).Rest(80).Lift();
        Array.ForEach(Row[1..], target => hand.Jump(target.Centre(), afterMs: 700).Rest(80).Lift());
        Assert.Equal((true, 0.0, 0), (Judge(hand).Completed, Judge(hand).StartMs, Errors(hand)));
    }

    [Theory]
    [InlineData(299_999, true)]
    [InlineData(300_001, false)]
    public void TheLimitIs300Seconds(double totalMs, bool completed)
    {
        var hand = new HandScript(Row[0].Centre()).Move(Row[3], 300);
        var referee = Judge(hand.Jump(Row[4].Centre(), afterMs: totalMs - hand.NowMs));
        Assert.Equal(completed, referee.Completed);
        Assert.Equal(Math.Min(totalMs, 300_000), referee.EndMs.Value - referee.StartMs.Value, 6);
    }

    [Fact]
    public void AnyScribbleGivesOrderedStepsAndTargetsInSequence() =>
        Gen.Select(Gen.Double[-220, 220], Gen.Double[-12, 12], Gen.Int[20, 600], Gen.Int[0, 5])
            .Array[5, 40]
            .ForAll(moves =>
            {
                var hand = new HandScript(Row[0].Centre(), intervalMs: 10);
                foreach (var (x, y, durationMs, kind) in moves)
                {
                    _ = kind == 0 ? hand.Lift().Jump(new PointMm(x, y)) : hand.Move(new PointMm(x, y), durationMs);
                }

                var referee = Judge(hand);
                Assert.Equal(referee.Steps.OrderBy(step => step.TimeMs), referee.Steps);
                Assert.Equal(
                    Enumerable.Range(0, referee.Current + 1),
                    referee.Steps.Where(step => step.Kind == TrailStepKind.Reached).Select(step => step.Target)
                );
                Assert.All(referee.Steps.Zip(referee.Steps.Skip(1)).Where(pair => pair.First.Kind == TrailStepKind.Error), pair =>
                    Assert.Equal(TrailStepKind.Returned, pair.Second.Kind)
                );
            });
}
