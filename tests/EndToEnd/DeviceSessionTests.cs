using System.Diagnostics;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;
using ScreeningKiosk.Tests.Screens;

namespace ScreeningKiosk.Tests.EndToEnd;

/// <summary>The real window in one process and `simulate` in another, joined by the real wire protocols.</summary>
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
    public void ASessionOverGazepointAndKinarmAgreesWithTheSamePatientInProcess()
    {
        string[] devices = [.. hand[..^1], hand[^1] + "?layout=kiosk", "--tracker", $"gazepoint://127.0.0.1:{Ports.Free()}"];
        folder.Write("station.json", """{"protocol": "brief"}""");
        Simulate(devices);
        desktop.Launch(["--data", folder.Path, "--screen-mm", "531x299", .. devices]);
        desktop.Enter(TestStation.AdminPin, TestStation.Returning.Id, "");
        desktop.Photograph("positioning");
        desktop.Click(200, 197);
        desktop.Do("sleep", "4");
        desktop.Photograph("calibration");
        desktop.Do("sleep", "20");
        desktop.Photograph("validation");
        Wait.Until(() => PressSpace() && Count("runs") >= 2, "part A");
        Wait.Until(() => PressSpace() && Count("runs") == 4, "part B");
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
        desktop.Enter(TestStation.AdminPin);
        desktop.Click(356, 225 - 41);
        desktop.Photograph("menu-mirrored");
        desktop.Press("Escape");
        desktop.Enter(TestStation.Returning.Id, "");
        Wait.Until(() => PressSpace() && Count("task_events WHERE kind = 'reached'") >= 2, "the practice");
        simulator.Kill();
        Wait.Until(() => Count("task_events WHERE kind = 'clock-stopped'") == 1, "the loss to be on the disk");
        desktop.Photograph("hand-lost-mirrored");
        Simulate(hand);
        Wait.Until(
            () =>
            {
                desktop.Press("Return");
                return Count("task_events WHERE kind = 'clock-resumed'") == 1;
            },
            "the resumption"
        );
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

    private bool PressSpace()
    {
        desktop.Press("space");
        return true;
    }

    private int Count(string rows) => database.Read(open => open.ExecuteScalar<int>($"SELECT count(*) FROM {rows}"));
}
