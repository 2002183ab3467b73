using ScreeningKiosk.App.Modules;
using ScreeningKiosk.App.Sessions;
using ScreeningKiosk.Simulator;
using ScreeningKiosk.Tasks;

namespace ScreeningKiosk.Tests.Support;

/// <summary>Plays a task with scripted samples and 60 Hz frames, each shown 5 ms after it was expected.</summary>
internal sealed class TaskBench(ITask task, double rateHz = 1000)
{
    public const double SwapDelayMs = 5;

    private long samples;
    private long frames;

    public ITask Task => task;

    public double NowMs => Math.Round(samples * 1000 / rateHz, 3);

    public IEnumerable<string> Messages => task.Events.Where(entry => entry.IsMessage()).Select(entry => entry.Kind);

    /// <summary>One task done by a virtual patient, without a database.</summary>
    public static Recording Simulate(
        string name,
        PatientProfile profile,
        int seed,
        string design = null,
        bool tracker = true,
        double rateHz = 120
    )
    {
        var rig = Rig.Virtual(new VirtualPatient(profile, new TrackerModel(rateHz), seed), ViewingGeometry.Reference);
        var (module, memory, used) = (TaskModules.For(name), new Memory(), tracker ? rig : rig with { Tracker = null });
        var trial = module.CreateTrial(new ProtocolStep(name, false, design), seed, used) with { Tracker = used.Tracker?.Name };
        var task = module.CreateTask(trial, used, []);
        rig.Watcher.Begin(1, trial, task.Scene, 0);
        var run = new TaskRun(task, used, memory, 0);
        for (var nowMs = 0.0; !run.IsOver; nowMs += 1000 / 60.0)
        {
            Assert.True(nowMs < 3e6, "the virtual patient is stuck");
            run.Frame(nowMs, nowMs);
            run.Shown(nowMs);
        }

        return new Recording(trial, tracker ? [.. memory.Gaze] : null, [], task.Events);
    }

    public TaskEvent Last(string kind) => task.Events.Last(entry => entry.Kind == kind);

    /// <summary>Holds gaze and hand at a place, or loses them, for a number of samples.</summary>
    public TaskBench Hold(PointMm? place, int count, bool press = false)
    {
        for (var i = 0; i < count; i++, samples++)
        {
            for (; frames * 1000 / 60.0 + SwapDelayMs <= NowMs; frames++)
            {
                task.OnFrame(frames * 1000 / 60.0);
                task.OnShown(frames * 1000 / 60.0 + SwapDelayMs);
            }

            var sample = place is { } at ? new Sample(NowMs, at) with { Pressed = press && i == 0 } : Sample.Lost(NowMs);
            task.OnHand(sample);
            task.OnGaze(sample);
        }

        return this;
    }

    public TaskBench Until(PointMm? place, Func<bool> done)
    {
        while (!done())
        {
            Assert.True(Hold(place, 1).NowMs < 1e6, "it never happened");
        }

        return this;
    }

    public TaskBench UntilNext(string kind, PointMm? place)
    {
        var before = task.Events.Count;
        return Until(place, () => task.IsFinished || task.Events.Skip(before).Any(entry => entry.Kind == kind));
    }

    private sealed class Memory : IRecorder
    {
        public List<Sample> Gaze { get; } = [];

        public void AddGaze(Sample sample) => Gaze.Add(sample);

        public void AddHand(Sample sample) { }

        public void AddEvent(TaskEvent taskEvent) { }
    }
}
