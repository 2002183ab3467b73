using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Exchange.Folders;
using ScreeningKiosk.Simulator;
using ScreeningKiosk.Station;
using ScreeningKiosk.Tasks;

namespace ScreeningKiosk.Tests.Station;

public sealed class PauseTests : IDisposable
{
    private const double PauseMs = 8000;

    private readonly TestClinic clinic = new();
    private readonly VirtualClock clock = new();

    public static TheoryData<int> TaskSteps => [1, 5, 7, 9];

    public void Dispose() => clinic.Dispose();

    [Theory]
    [MemberData(nameof(TaskSteps))]
    public void NothingIsRecordedDuringAPauseOrFromItsBacklog(int step)
    {
        var recording = RunWithPause(step);

        var stoppedMs = recording.Events.Single(entry => entry.Kind == TaskEvent.ClockStopped).TimeMs;
        Sample[] all = [.. recording.Hand, .. recording.Gaze];
        Assert.DoesNotContain(all, sample => sample.TimeMs > stoppedMs + 1 && sample.TimeMs < stoppedMs + PauseMs);
        Assert.Contains(all, sample => sample.TimeMs > stoppedMs + PauseMs);
    }

    [Theory]
    [MemberData(nameof(TaskSteps))]
    public void StoredSamplesFromAPauseStayButReachNoExportAndNoResult(int step)
    {
        const double KeypadMm = 123.456;
        var clean = RunWithPause(step);
        var stoppedMs = clean.Events.Single(entry => entry.Kind == TaskEvent.ClockStopped).TimeMs;
        var taps = Enumerable.Range(1, 3000).Select(index => new Sample(stoppedMs + 2 + 2 * index, KeypadMm, index % 9));
        var old = clean with
        {
            Hand = [.. clean.Hand.Concat(taps).OrderBy(sample => sample.TimeMs)],
            Gaze = [.. clean.Gaze.Concat(taps).OrderBy(sample => sample.TimeMs)],
        };
        var session = clinic.Archive.Sessions.Begin(new Visit("OLD", 70, 12, HandUsed.Left), VirtualSession.Date, "x", true);
        var run = clinic.Archive.Runs.Add(session.Id, old);

        Assert.Equal(old.Hand.Length, clinic.Archive.Runs.Load(run).Hand.Length);
        Assert.Equal(TaskCatalog.ToJson(Installed.Tasks.Analyze(clean)), TaskCatalog.ToJson(clinic.Archive.Analyze(run)));
        clinic.Run("export", "--deidentify", "--patient", "OLD", "--out", clinic["out"]).Succeeded();
        var exported = RecordingFolder.Read(Directory.GetDirectories(Directory.GetDirectories(clinic["out"])[0])[0]);
        Assert.DoesNotContain([.. exported.Hand, .. exported.Gaze], sample => sample.XMm == KeypadMm);
        Assert.InRange(exported.Hand.Length, clean.Hand.Length / 2, clean.Hand.Length);
    }

    /// <summary>The run is advanced through half of the pause. The other half waits in the devices' queues.</summary>
    private Recording RunWithPause(int step)
    {
        var profile = PatientProfile.Draw("young", 1);
        var patient = new VirtualPatient(profile, new TrackerModel(RateHz: 120), 1);
        var rig = Rig.Virtual(patient, ViewingGeometry.Reference, Installed.Tasks);
        var protocol = Protocol.Extended with { Steps = [Protocol.Extended.Steps[step]] };
        var session = new Session(clinic.Archive, rig, protocol, profile.Visit, VirtualSession.Date);
        var run = session.BeginStep(clock);
        void RunFor(double durationMs)
        {
            for (var endMs = clock.NowMs + durationMs; clock.NowMs < endMs; )
            {
                clock.NowMs += 20;
                run.Frame(clock.NowMs, clock.NowMs);
                run.Shown(clock.NowMs);
            }
        }

        RunFor(6000);
        run.Pause();
        RunFor(PauseMs / 2);
        clock.NowMs += PauseMs / 2;
        run.Resume(clock.NowMs);
        RunFor(10_000);
        session.Stop(clock.NowMs);
        return clinic.Archive.Runs.Load(1);
    }
}
