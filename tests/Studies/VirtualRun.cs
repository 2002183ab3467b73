using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Simulator;
using ScreeningKiosk.Station;
using ScreeningKiosk.Tasks;

namespace ScreeningKiosk.Tests.Studies;

/// <summary>One task done by a virtual patient, without a database.</summary>
internal sealed class VirtualRun : IRecorder
{
    private const double FrameMs = 1000 / 60.0;
    private const double StuckMs = 3e6;

    private readonly List<Sample> gaze = [];
    private readonly List<Sample> hand = [];
    private readonly List<TaskEvent> events = [];

    /// <param name="tracker">Null for none.</param>
    /// <param name="stopAtMs">When the technician stops it.</param>
    /// <param name="touches">A finger on a touch screen, in place of a robot's handle; only without a tracker.</param>
    public static Recording Record(
        ProtocolStep step,
        PatientProfile profile,
        TrackerModel? tracker,
        int seed,
        int number = 1,
        double stopAtMs = StuckMs,
        bool touches = false
    )
    {
        var patient = new VirtualPatient(profile, touches ? null : tracker ?? new TrackerModel(RateHz: 20), seed);
        Rig rig = Rig.Virtual(patient, ViewingGeometry.Reference, Installed.Tasks) with
        {
            Tracker = tracker is null ? null : patient.Gaze,
        };
        ITaskModule module = Installed.Tasks.For(step.Task);
        Trial trial = module.CreateTrial(step, seed, rig) with { Tracker = rig.Tracker?.Name };
        ITask task = module.CreateTask(trial, rig, []);
        var recorder = new VirtualRun();
        rig.Watcher!.Begin(number, trial, task.Scene, 0);
        var run = new TaskRun(task, rig, recorder, 0);
        for (double nowMs = 0; !run.IsOver; nowMs += FrameMs)
        {
            if (nowMs >= StuckMs)
            {
                throw new InvalidOperationException("The virtual patient is stuck.");
            }

            run.Frame(nowMs, nowMs);
            run.Shown(nowMs);
            if (nowMs >= stopAtMs || patient.HasGivenUp)
            {
                run.GiveUp(nowMs, TaskEvent.Stopped);
            }
        }

        return new Recording(trial, tracker is null ? null : [.. recorder.gaze], [.. recorder.hand], recorder.events);
    }

    public void AddGaze(Sample sample) => gaze.Add(sample);

    public void AddHand(Sample sample) => hand.Add(sample);

    public void AddEvent(TaskEvent taskEvent) => events.Add(taskEvent);
}
