using ScreeningKiosk.Simulator;
using ScreeningKiosk.Tasks;
using ScreeningKiosk.Tests.Studies;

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
    ) => VirtualRun.Record(new ProtocolStep(name, false, design), profile, tracker ? new TrackerModel(rateHz) : null, seed);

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
}
