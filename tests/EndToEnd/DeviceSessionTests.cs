using System.Diagnostics;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;
using ScreeningKiosk.Tests.Screens;

namespace ScreeningKiosk.Tests.EndToEnd;

/// <summary>The real window in one process and `simulate` in another, joined by the real wire protocols.</summary>
[Trait("Speed", "Slow")]
[Collection(nameof(RealTime))]
public sealed class DeviceSessionTests : IDisposable
{
    private const int Seed = 3;

    private readonly TempFolder folder = new();
    private readonly Desktop desktop = new();
    private readonly Database database;
    private readonly string[] hand = ["--scene-port", $"{Ports.Free()}", "--hand", $"kinarm://127.0.0.1:{Ports.Free()}"];
    private Process simulator;

    public DeviceSessionTests() => TestStation.Prepare(database = Database.Open(folder.Path));

    public void Dispose()
    {
        simulator?.Kill();
        simulator?.Dispose();
        desktop.Dispose();
        database.Dispose();
        folder.Dispose();
    }

    [Fact]
    public void ASquintIsSeenAtValidationAndTheGoodEyeAloneIsAccurate()
    {
        var port = Ports.Free();
        using var proxy = new SquintProxy(port);
        Simulate([.. hand, "--tracker", $"gazepoint://127.0.0.1:{port}"]);
        desktop.Launch([
            "--data",
            folder.Path,
            "--screen-mm",
            "531x299",
            .. hand,
            "--tracker",
            $"gazepoint://127.0.0.1:{proxy.Port}",
        ]);
        desktop.SignIn();
        desktop.Admit();
        desktop.Press("Seat the patient", "Calibrate, 5 points");
        desktop.Photograph("The two eyes disagree", "validation-squint");
        desktop.Press("The two eyes disagree", "Right eye only");
        desktop.Await("The eye tracker is accurate");
        desktop.Key("Part A: practice", "space");
        Wait.Until(() => Count("runs") == 1, "the practice");
        var validation = new RunStore(database).Load(1).Trial.Validation;
        Assert.Equal((Eyes.Right, 0), (validation.Eyes, validation.Missed()));
        Assert.InRange(validation.Points.Max(point => point.LeftEyeDeg).Value, 8, 25);
    }

    [Fact]
    public void ASessionOverGazepointAndKinarmAgreesWithTheSamePatientInProcess()
    {
        string[] devices = [.. hand[..^1], hand[^1] + "?layout=kiosk", "--tracker", $"gazepoint://127.0.0.1:{Ports.Free()}"];
        Simulate(devices);
        desktop.Launch(["--data", folder.Path, "--screen-mm", "531x299", .. devices]);
        desktop.SignIn();
        desktop.Admit();
        desktop.Photograph("Calibrate, 5 points", "positioning");
        desktop.Press("Seat the patient", "Calibrate, 5 points");
        desktop.Photograph("Mean error", "validation");
        foreach (var (runs, title) in new[] { (1, "Part A: practice"), (2, "Part A"), (3, "Part B: practice"), (4, "Part B") })
        {
            desktop.Key(title, "space");
            Wait.Until(() => Count("runs") == runs && !desktop.Words.Contains(title), title);
        }

        Wait.Until(() => new RunStore(database).Of(1) is [_, { ResultJson: not null }], "the results");

        var (wired, direct) = (new Archive(database, Installed.Tasks).ResultsOf(1), VirtualSession.Run("young", Seed));
        Assert.All(["tmt-a", "tmt-b"], task =>
        {
            var (actual, expected) = (wired.Find<TrailMakingResult>(task), direct.Find<TrailMakingResult>(task));
            Figures.Print(
                $"wire against in-process, {task}: {actual.TotalTimeS} / {expected.TotalTimeS} s, {actual.TotalFixations} / {expected.TotalFixations} fixations"
            );
            Assert.Equal(expected.TotalTimeS.Value, actual.TotalTimeS.Value, 0.05);
            Assert.Equal(expected.TotalFixations.Value, actual.TotalFixations.Value, 0.05 * expected.TotalFixations.Value);
        });
        Assert.True(
            new RunStore(database).Load(4).Trial.Validation is { Points.Count: 5, DriftDeg: < 1.5 } validation
                && validation.AccuracyDeg() < 1
        );
        var report = Pdf.Stored(folder.Path, session: 1);
        Assert.All(["SIMULATED", "Gazepoint tracker", "KINARM robot", "Validated to"], text => Assert.Contains(text, report));
    }

    [Fact]
    public void WhenTheRobotIsUnpluggedTheTechnicianResumesAndThePatientFinishes()
    {
        folder.Write("station.json", """{"surfaceMm": [531, 299], "mirror": "vertical"}""");
        Simulate(hand);
        desktop.Launch(["--data", folder.Path, .. hand]);
        desktop.IsMirrored = true;
        desktop.SignIn();
        desktop.Press("Find a patient", "Menu");
        desktop.Photograph("Change my PIN", "menu-mirrored");
        desktop.Press("Change my PIN", "Back");
        desktop.Admit();
        desktop.Key("Part A: practice", "space");
        Wait.Until(() => Count("task_events WHERE kind = 'reached'") >= 2, "the practice");

        simulator.Kill();
        Wait.Until(() => Count("task_events WHERE kind = 'clock-stopped'") == 1, "the loss to be on the disk");
        desktop.Photograph("A short break", "hand-lost-mirrored");
        Simulate(hand);
        desktop.Key("A short break", "Escape");
        desktop.Press("Paused", "Resume");
        Wait.Until(() => Count("task_events WHERE kind = 'clock-resumed'") == 1, "the resumption");
        Wait.Until(() => Count("task_events WHERE run_id = 1 AND kind = 'reached'") == 5, "the practice to end");
    }

    private void Simulate(string[] devices)
    {
        simulator?.Dispose();
        simulator = Tool.Start(
            Tool.Kiosk,
            ["simulate", .. devices, "--patient", "young", "--seed", $"{Seed}", "--seconds", "400"]
        );
        Assert.StartsWith("Simulating", simulator.StandardError.ReadLine());
    }

    private int Count(string rows) => database.Read(open => open.ExecuteScalar<int>($"SELECT count(*) FROM {rows}"));
}
