using static ScreeningKiosk.Tests.Support.FileCase;

namespace ScreeningKiosk.Tests.Exchange;

/// <summary>Gaze files as people have them.</summary>
public sealed class GazeFileCaseTests
{
    private const string Units = " --time-unit ms --position-unit px";

    [Theory]
    [InlineData("href-saccades-cut.asc", "")]
    [InlineData("tobii-studio.tsv", Screen)]
    [InlineData("samples-only.asc", Screen)]
    [InlineData("two-line-message.asc", "")]
    [InlineData("no-coords.asc", "--screen-px 1920x1080")]
    [InlineData("plain-time_s.csv", Screen)]
    [InlineData("plain-time-x-y.csv", Screen + Units)]
    [InlineData("smi-samples.txt", "")]
    [InlineData("bids/sub-01_task-look_recording-eye1_physio.tsv.gz", Screen)]
    public void GivesTheFiveLooks(string name, string options) => AssertFiveLooks(Events(FileCase.Path(name), options));

    [Fact]
    public void PupilsSurfaceCountsUpwards()
    {
        var path = FileCase.Path("pupil-gaze-on-surface.csv");
        AssertFiveLooks(Events(path));
        AssertFiveLooks(Events(path, "--screen-mm 531x299 --distance-mm 600"), row => (1920 * row.X, 1080 * (1 - row.Y)));
    }

    [Fact]
    public void AnEyeLinkOriginMayLieInTheCentreWithYUp()
    {
        var cli = Events(FileCase.Path("y-up-coords.asc"), "");
        AssertFiveLooks(cli, row => (960 + row.X, 540 - row.Y));
        Assert.Empty(cli.Error);
    }

    [Theory]
    [InlineData("blink-as-zeros.csv", Screen)]
    [InlineData("blink-as-zeros.asc", "")]
    public void ABlinkWrittenAsZerosIsLost(string name, string options)
    {
        var cli = Events(FileCase.Path(name), options);
        Assert.Equal((4, 2), (cli.Rows("fixation").Length, cli.Rows("saccade").Length));
        Assert.Equal([(100952.0, 101152.0)], cli.Rows("lost").Select(row => (row.StartMs, row.EndMs)));
    }

    [Fact]
    public void EachBlockHasItsOwnResolution() =>
        AssertSaccades([11.3, 19.7, 11.2, 14.7, 11.3, 19.7, 11.2, 14.7], Events(FileCase.Path("resolution-changes.asc"), ""));

    [Fact]
    public void SharesUnderAPixelHeaderAreRefusedAndTheRemedyIsRight()
    {
        var path = FileCase.Path("shares-under-x_px.csv");
        Events(path).WasRefused("shares of the screen and not pixels. Add --position-unit share");
        AssertFiveLooks(Events(path, Screen + " --position-unit share"), row => (1920 * row.X, 1080 * row.Y));
    }

    [Fact]
    public void AGazepointExportSurvivesASpreadsheetsRoundedTicks()
    {
        var cli = Events(FileCase.Path("gazepoint-resaved-by-excel.csv"));
        Assert.Equal(
            [.. Looks, .. Looks],
            cli.Rows("fixation").Select(row => (X: 1920 * row.X, Y: 1080 * row.Y)),
            (look, found) => double.Hypot(look.X - found.X, look.Y - found.Y) < 3
        );
    }

    [Theory]
    [InlineData("gazepoint-fixations-resaved.csv", Screen, "Give the all_gaze file")]
    [InlineData("no-coords.asc", "", "Add --screen-px WxH.")]
    [InlineData("plain-time-x-y.csv", Screen, "\"time\", \"x\", \"y\" do not name all their units. Add --time-unit")]
    [InlineData("patients.xlsx", Screen, "this is a spreadsheet")]
    public void ARefusalNamesTheTrueCause(string name, string options, string cause) =>
        Events(FileCase.Path(name), options).WasRefused(cause);

    [Fact]
    public void NoisyGazeAt60HzKeepsAllItsFixations()
    {
        var cli = Events(FileCase.Path("gazepoint-noisy-60hz.csv"), "--screen-mm 531x299 --distance-mm 600");
        Assert.Equal((40, 39, ""), (cli.Rows("fixation").Length, cli.Rows("saccade").Length, cli.Error));
        Assert.Equal(400, cli.Rows("fixation").Average(row => row.EndMs - row.StartMs), 30.0);
    }

    [Fact]
    public void AGlideTakesOnlyItselfOutAndIsWarnedOf()
    {
        var cli = Events(FileCase.Path("glide-then-fixation.csv"));
        var fixations = cli.Rows("fixation");
        Assert.Equal(3, fixations.Length);
        Assert.Equal(3000, fixations[1].EndMs - fixations[1].StartMs, 100.0);
        Assert.True(double.Hypot(fixations[1].X - 960, fixations[1].Y - 540) < 3);
        Assert.Matches(@"\d% of the tracked time could not be labelled", cli.Error);
    }
}
