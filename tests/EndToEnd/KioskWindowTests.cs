using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;
using ScreeningKiosk.Tests.Screens;

namespace ScreeningKiosk.Tests.EndToEnd;

[Collection(nameof(RealTime))]
public sealed class KioskWindowTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void APersonCompletesAAndBWithOneErrorAndGetsASessionAndAPdf()
    {
        using var database = Database.Open(folder.Path);
        using var desktop = new Desktop();
        var (archive, clock) = (new Archive(database, Installed.Tasks), new HostClock());
        folder.Write("station.json", """{"protocol": "brief"}""");
        TestStation.Prepare(database);
        desktop.Launch("--data", folder.Path, "--screen-mm", "531x299");
        desktop.Enter(TestStation.AdminPin, "E2E-O'Neil", "\tTest Patient\t19400101\t14");
        desktop.Press("Right");
        desktop.Enter("", "");

        desktop.Trace(StartRun(desktop, database, 1));
        var a = StartRun(desktop, database, 2);
        var beforeMs = clock.NowMs;
        desktop.Trace(a[..1], restS: 1.5);
        desktop.Trace(a[..12]);
        desktop.Trace([a[14]], restS: 0.5);
        desktop.Photograph("part-a-error");
        desktop.Trace(a[11..]);
        var tracedS = (clock.NowMs - beforeMs) / 1000;
        desktop.Trace(StartRun(desktop, database, 3));
        desktop.Trace(StartRun(desktop, database, 4));
        Wait.Until(() => new RunStore(database).Of(1) is [_, { ResultJson: not null }], "the results");
        desktop.Do("sleep", "0.5");
        desktop.Photograph("thank-you");
        desktop.Press("Return");
        desktop.Photograph("results");
        desktop.Press("Escape");
        desktop.Click(356, 41);
        desktop.Click(200, 175);
        Tool.Finish(desktop.Program).Succeeded();

        var report = Pdf.Stored(folder.Path, session: 1);
        var results = archive.ResultsOf(1);
        var (partA, partB) = (results.Find<TrailMakingResult>("tmt-a"), results.Find<TrailMakingResult>("tmt-b"));
        Assert.Equal(
            ("E2E-O'Neil", 14, HandUsed.Right, SessionStatus.Finished),
            (
                results.Session.Visit.PatientId,
                results.Session.Visit.EducationYears,
                results.Session.Visit.Hand,
                results.Session.Status
            )
        );
        Assert.Equal((1, 0, 14), (partA.ReachingErrors, partB.ReachingErrors, partA.Figures.Errors[0].Target));
        Assert.InRange(partA.TotalTimeS.Value, 0.8 * tracedS, tracedS);
        Assert.Equal(
            partA.TotalTimeS,
            database.Read(open => open.ExecuteScalar<double>("SELECT json ->> 'totalTimeS' FROM results WHERE run_id = 2"))
        );
        Assert.Equal("15", archive.Runs.Load(2).Events.Single(entry => entry.Kind == "error").Detail);
        Assert.All(
            [
                "E2E-O'Neil",
                $"{partA.TotalTimeS:0.0} s",
                $"{partB.TotalTimeS:0.0} s",
                "1 error",
                "0 errors",
                "Gaze was not recorded",
            ],
            text => Assert.Contains(text, report)
        );
        Assert.Single(TestClinic.FilesHolding(folder.Path, "Session 1 began"));
        Assert.Empty(TestClinic.FilesHolding(folder.Path, "O'Neil", "Test Patient", "1940-01"));
    }

    [Fact]
    public void AKilledKioskLosesUnderASecondAndGoesOnWhereASecondOneIsRefused()
    {
        using var database = Database.Open(folder.Path);
        using var desktop = new Desktop();
        TestStation.Prepare(database);
        desktop.Launch("--data", folder.Path);
        var second = Tool.Run(Tool.Kiosk, ["--data", folder.Path]);
        Assert.Equal((1, true), (second.ExitCode, second.Error.Contains("already running")));
        desktop.Enter(TestStation.AdminPin, TestStation.Returning.Id, "");
        desktop.Trace(StartRun(desktop, database, 1));
        desktop.Trace(StartRun(desktop, database, 2)[..6]);
        desktop.Do("sleep", "1");
        desktop.Program.Kill();
        desktop.Program.WaitForExit();

        desktop.Launch("--data", folder.Path);
        desktop.Enter(TestStation.AdminPin);
        desktop.Click(90, 205);
        StartRun(desktop, database, 3);
        var attempts = new Archive(database, Installed.Tasks).ResultsOf(1).Tasks.Cast<TrailMakingResult>().ToArray();
        Assert.Equal([("A5", 6), ("A6", 0)], attempts.Select(attempt => (attempt.Form, attempt.TargetsReached)));
    }

    [Fact]
    public void WhenTheDisplayChangesTheTaskPausesAndGoesOnInANewWindow()
    {
        using var database = Database.Open(folder.Path);
        using var desktop = new Desktop();
        TestStation.Prepare(database);
        desktop.Launch("--data", folder.Path);
        desktop.Enter(TestStation.AdminPin, TestStation.Returning.Id, "");
        var start = StartRun(desktop, database, 1)[0];
        desktop.ChangeMonitor();
        desktop.Do("mousemove", "5", "5", "sleep", "0.5");
        desktop.Enter("", "");
        desktop.Do("mousemove", $"{1280 * (0.5 + start.X / 531):0}", $"{720 * (0.5 - start.Y / 299):0}");
        TaskEvent[] Events() => [.. new RunStore(database).Load(1).Events];
        Wait.Until(() => Events().Any(entry => entry.Kind == TaskEvent.ClockResumed), "the resumption");
        Assert.Equal(TaskEvent.DisplayLost, Events().Single(entry => entry.Kind == TaskEvent.ClockStopped).Detail);
    }

    [Fact]
    public void AVisibleDemoThatIsSkippedGivesTheHeadlessResults()
    {
        using var desktop = new Desktop();
        desktop.Launch("demo", "--protocol", "brief", "--out", folder["visible"]);
        desktop.Do("sleep", "5");
        desktop.Photograph("demo");
        desktop.Press("Escape");
        Assert.DoesNotContain("without a window", Tool.Finish(desktop.Program).Succeeded().Error);
        Cli.Run("demo", "--headless", "--protocol", "brief", "--out", folder["headless"]).Succeeded();
        Assert.Equal(File.ReadAllText(folder["headless/results.json"]), File.ReadAllText(folder["visible/results.json"]));
    }

    [Theory]
    [InlineData("LANG", "C", "No display was found")]
    [InlineData("SDL_VIDEO_DRIVER", "dummy", "OpenGL 3 is not available")]
    public void WithoutADisplayOrOpenGlTheKioskSaysSoAndTheDemoStillReports(string variable, string value, string message)
    {
        var kiosk = Tool.Run(Tool.Kiosk, ["--data", folder["data"]], (variable, value));
        Assert.Equal(1, kiosk.ExitCode);
        Assert.Contains(message, kiosk.Error);
        Assert.Contains(message, Tool.Run(Tool.Kiosk, ["demo", "--out", folder.Path], (variable, value)).Succeeded().Error);
        Assert.Contains("SIMULATED", Pdf.Text(folder["report.pdf"]));
    }

    /// <summary>Presses Start on the instructions, and gives the targets that the program then stored.</summary>
    private static PointMm[] StartRun(Desktop desktop, Database database, int runId)
    {
        Wait.Until(
            () =>
            {
                desktop.Do("sleep", "0.8");
                desktop.Photograph($"instructions-{runId}");
                desktop.Press("space");
                return database.Read(open => open.ExecuteScalar<int>("SELECT count(*) FROM runs")) == runId;
            },
            $"run {runId}"
        );
        return [.. new RunStore(database).Load(runId).Trial.Targets.Select(target => target.Centre())];
    }
}
