using CsCheck;
using ScreeningKiosk.Tasks;
using ScreeningKiosk.Tasks.AppleSearch;
using static ScreeningKiosk.Tasks.AppleSearch.AppleMessages;

namespace ScreeningKiosk.Tests.Tasks.AppleSearch;

public class AppleSearchTaskTests
{
    private static PointMm Centre => default;
    private static readonly PointMm Away = new(250, 0);

    private static TaskBench Start(double rateHz = 1000, Response response = Response.Gaze) =>
        new(
            new AppleSearchTask(
                AppleDesign.CreateTrial(new ProtocolStep(AppleDesign.Task, false), 0, ViewingGeometry.Reference, response)
            ),
            rateHz
        );

    private static TaskBench Searching(double rateHz = 1000) => Start(rateHz).UntilNext(Search, Centre);

    private static PointMm Target(TaskBench bench) =>
        bench.Task.Scene.Items.Single(item => item.Look == ItemLook.RedApple).Centre;

    private static double Between(TaskBench bench, string first, string second) =>
        bench.Last(second).TimeMs - bench.Last(first).TimeMs;

    [Theory]
    [InlineData(60)]
    [InlineData(1000)]
    public void ATrialHasQ1KsMessagesAndTimes(double rateHz)
    {
        var bench = Searching(rateHz);
        bench.Hold(Centre, (int)(0.3 * rateHz));
        var firstInsideMs = bench.NowMs;
        bench.UntilNext(Blank, Target(bench));
        Assert.Equal([FlyIn, GazeToApple, Fixation, Search, GazeToTarget, Reward, Blank], bench.Messages);
        Assert.Equal(TaskBench.SwapDelayMs, bench.Last(FlyIn).TimeMs);
        Assert.InRange(Between(bench, FlyIn, GazeToApple), 800, 800 + 1000 / rateHz);
        Assert.Equal(750, Between(bench, Fixation, Search), 17.0);
        Assert.InRange(Between(bench, GazeToTarget, Reward) - TaskBench.SwapDelayMs, 0, 17);
        Assert.Equal(1250, Between(bench, Reward, Blank), 17.0);
        Assert.Equal(firstInsideMs + 50, bench.Last(GazeToTarget).TimeMs, 0.01);
        Assert.Equal(firstInsideMs - bench.Last(Search).TimeMs, bench.Last(GazeToTarget).Number("rt"), 0.01);
        Assert.Equal(1, bench.Task.Scene.Applause);
    }

    [Theory]
    [InlineData(1000, 50, false)]
    [InlineData(1000, 51, true)]
    [InlineData(60, 3, false)]
    [InlineData(60, 4, true)]
    public void TheTriggerNeeds50MsFromItsFirstSampleAndNot49(double rateHz, int samples, bool fires)
    {
        var bench = Searching(rateHz);
        Assert.Equal(fires, bench.Hold(Target(bench), samples).Hold(Away, 5).Messages.Contains(GazeToTarget));
    }

    [Theory]
    [InlineData(60, 3)]
    [InlineData(1000, 40)]
    public void ABlinkInsideTheTriggerStartsItAgain(double rateHz, int samples)
    {
        var bench = Searching(rateHz);
        var target = Target(bench);
        var afterBlinkMs = bench.Hold(target, samples).Hold(null, 1).NowMs;
        Assert.DoesNotContain(GazeToTarget, bench.Hold(target, samples).Messages);
        Assert.Equal(
            afterBlinkMs - bench.Last(Search).TimeMs,
            bench.UntilNext(GazeToTarget, target).Last(GazeToTarget).Number("rt"),
            0.01
        );
    }

    [Theory]
    [InlineData(3948, GazeToTarget)]
    [InlineData(3952, AppleMessages.Timeout)]
    public void TheTriggerMustFireWithin4000Ms(double enterMs, string outcome)
    {
        var bench = Searching();
        var target = Target(bench);
        bench.Until(Away, () => bench.NowMs >= bench.Last(Search).TimeMs + enterMs).UntilNext(Blank, target);
        Assert.Equal([outcome, Reward, Blank], bench.Messages.TakeLast(3));
        Assert.Equal(outcome == AppleMessages.Timeout ? 0 : 1, bench.Task.Scene.Applause);
    }

    [Fact]
    public void WithoutGazeAtTheAppleTheTrialIsRecycledAfter2000MsWithTheAttentionGetter()
    {
        var bench = Start().UntilNext(NoGazeToApple, Away).Hold(Away, 50);
        Assert.Equal(2750, Between(bench, FlyIn, NoGazeToApple));
        Assert.Equal(ItemLook.AttentionGetter, Assert.Single(bench.Task.Scene.Items).Look);
        Assert.Equal([FlyIn, NoGazeToApple, FlyIn], bench.UntilNext(FlyIn, Away).Messages);
    }

    [Theory]
    [InlineData(0, 26, 26)]
    [InlineData(22, 48, 26)]
    [InlineData(23, 48, 25)]
    [InlineData(48, 48, 0)]
    public void ItEndsWith26ValidTrialsOrWithThe48th(int missed, int trials, int valid)
    {
        var bench = Start(60);
        for (var i = 0; i < missed; i++)
        {
            bench.UntilNext(NoGazeToApple, Away);
        }

        while (!bench.UntilNext(Search, Centre).Task.IsFinished)
        {
            bench.UntilNext(Blank, Target(bench));
        }

        Assert.Equal((trials, valid), (bench.Messages.Count(FlyIn.Equals), bench.Messages.Count(GazeToTarget.Equals)));
    }

    [Fact]
    public void TheTargetNeverAppearsWhereTheGazeRests()
    {
        var planned = Target(Searching());
        Assert.Equal(planned with { Y = -planned.Y }, Target(Start().UntilNext(Fixation, Centre).UntilNext(Search, planned)));
    }

    [Fact]
    public void TheRewardTurnsHalfWayRoundIn500MsAndBackIn750()
    {
        var bench = Searching();
        double AngleAfter(int ms) => bench.Hold(Away, ms).Task.Scene.Items[0].AngleDeg;
        bench.UntilNext(Reward, Target(bench));
        Assert.Equal([90, 180, 90], new[] { AngleAfter(260), AngleAfter(250), AngleAfter(375) }, (a, b) => Math.Abs(a - b) < 8);
    }

    [Fact]
    public void AnInterruptedTrialIsDoneAgainAndDoesNotCount()
    {
        var bench = Searching();
        var before = bench.Last(Search).Detail;
        bench.Task.Pause(bench.NowMs, TaskEvent.TrackerLost);
        Assert.Empty(bench.Hold(Centre, 9000).Task.Scene.Items);
        bench.Task.Resume();
        Assert.Equal(before, bench.UntilNext(Search, Centre).Last(Search).Detail);
        Assert.DoesNotContain(AppleMessages.Timeout, bench.Messages);
    }

    [Fact]
    public void InTheTouchVariantAPressAnswersAtOnce()
    {
        var bench = Start(response: Response.Press).Hold(null, 3000).Hold(Centre, 1, press: true).UntilNext(Search, null);
        Assert.Contains(GazeToTarget, bench.Hold(null, 5000).Hold(Target(bench), 1, press: true).Messages);
    }

    [Fact]
    public void ConditionsSizesAndSidesAreBalanced() =>
        Gen.Int.ForAll(seed =>
        {
            var cells = AppleDesign.Cells(practice: false, Seeds.Random(seed));
            Assert.Equal((26, 13, 18), (cells.Length, cells.Count(cell => cell.Side == Side.Left), cells.Distinct().Count()));
            Assert.Equal(
                [2, 3, 3, 3, 3, 3, 3, 3, 3],
                cells.CountBy(cell => (cell.Condition, cell.Size)).Select(count => count.Value).Order()
            );
        });

    [Fact]
    public void NoInterestAreasOverlapAndAllLieInTheCircle() =>
        Gen.Select(Gen.Enum<AppleCondition>(), Gen.OneOfConst(5, 9, 13), Gen.Enum<Side>(), Gen.Int)
            .ForAll(
                cell =>
                {
                    var items = AppleArray.Lay(new AppleCell(cell.Item1, cell.Item2, cell.Item3), Seeds.Random(cell.Item4));
                    Assert.Equal(
                        (cell.Item2 + 1, cell.Item3 == Side.Left, cell.Item1 == AppleCondition.Conjunction ? 3 : 2),
                        (items.Length, items[0].Px.X < 0, items.DistinctBy(item => item.Look).Count())
                    );
                    var grid =
                        from x in Enumerable.Range(-55, 111)
                        from y in Enumerable.Range(-55, 111)
                        select new PointMm(10 * x, 10 * y);
                    Assert.DoesNotContain(grid, point =>
                        items.Count(item => item.Contains(point)) > (point.DistanceTo(default) <= 518 ? 1 : 0)
                    );
                },
                count: 40
            );

    [Fact]
    public void AnAppleSpans3Point1Degrees() =>
        Assert.Equal(
            3.1,
            2 * ViewingGeometry.Reference.AngleDeg(default, new PointMm(Searching().Task.Scene.Items[0].RadiusMm, 0)),
            0.05
        );

    [Theory]
    [InlineData(FlyIn, "da5s da9s datc da5a da9a datc da5c da9c datc")]
    [InlineData(GazeToApple, "ga5s ga9s gatc ga5a ga9a gatc ga5a ga9a gatc")]
    [InlineData(Fixation, "df5s df9s dftc df5a df9a dftc df5c df9c dftc")]
    [InlineData(Search, "ds5s ds9s dstc ds5a ds9a dstc ds5c ds9c dstc")]
    [InlineData(GazeToTarget, "gt5s gt9s gttc gt5a gt9a gttc gt5c gt9c gttc")]
    [InlineData(Reward, "dr5s dr9s drtc dr5a dr9a drtc dr5c dr9c drtc")]
    [InlineData(Blank, "db5s db9s dbtc db5a db9a dbtc db5c db9c dbtc")]
    [InlineData(AppleMessages.Timeout, "")]
    public void TheEgiCodesAreThoseOfTheTable(string message, string row) =>
        Assert.Equal(
            row,
            string.Join(
                    ' ',
                    from condition in new[] { AppleCondition.Slice, AppleCondition.Colour, AppleCondition.Conjunction }
                    from size in AppleDesign.Sizes
                    select EgiCode(message, new AppleCell(condition, size, Side.Left))
                )
                .Trim()
        );
}
