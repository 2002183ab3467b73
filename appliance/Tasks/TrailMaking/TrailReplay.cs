using System.Runtime.InteropServices;

namespace ScreeningKiosk.Tasks.TrailMaking;

/// <summary>The task depends on the hand's samples alone, so it is run again on them, and each change of its scene is kept.</summary>
internal sealed class TrailReplay : IReplay
{
    private readonly List<Moment> moments = [];

    public TrailReplay(Recording recording, TrailRules rules)
    {
        var task = new TrailMakingTask(recording.Trial.Targets, rules);
        var stops = new Queue<TaskEvent>(
            recording.Events.Where(entry => entry.Kind is TaskEvent.ClockStopped or TaskEvent.ClockResumed)
        );
        Keep(task.Scene, double.NegativeInfinity, hasEvent: true);
        foreach (Sample sample in recording.Hand)
        {
            TakeStops(task, stops, sample.TimeMs);
            int events = task.Events.Count;
            task.OnHand(sample);
            Keep(task.Scene, sample.TimeMs, hasEvent: task.Events.Count > events);
        }

        TakeStops(task, stops, double.PositiveInfinity);
    }

    public Scene At(double timeMs)
    {
        var byTime = Comparer<Moment>.Create((a, b) => a.TimeMs <= b.TimeMs ? -1 : 1);
        Moment moment = moments[~moments.BinarySearch(moments[0] with { TimeMs = timeMs }, byTime) - 1];
        var scene = new Scene { Cursor = moment.Cursor };
        scene.Items.AddRange(moment.Items);
        scene.Trail.AddRange(CollectionsMarshal.AsSpan(moment.Trail)[..moment.TrailShown]);
        return scene;
    }

    /// <summary>The clock stops after the sample that has its time, and goes on with the sample that has its time.</summary>
    private void TakeStops(TrailMakingTask task, Queue<TaskEvent> stops, double sampleMs)
    {
        while (stops.TryPeek(out TaskEvent? next))
        {
            if (next.Kind == TaskEvent.ClockStopped && next.TimeMs < sampleMs)
            {
                task.Pause(next.TimeMs, next.Detail);
                Keep(task.Scene, Math.Max(next.TimeMs, moments[^1].TimeMs), hasEvent: true);
            }
            else if (next.Kind == TaskEvent.ClockResumed && next.TimeMs <= sampleMs)
            {
                task.Resume();
            }
            else
            {
                return;
            }

            stops.Dequeue();
        }
    }

    /// <summary>Between events the circles stay and the trail only grows, so moments share both.</summary>
    private void Keep(Scene scene, double timeMs, bool hasEvent)
    {
        SceneItem[] items = hasEvent ? [.. scene.Items] : moments[^1].Items;
        List<TrailPoint> trail = moments is [.., var last] ? last.Trail : [];
        ReadOnlySpan<TrailPoint> drawn = CollectionsMarshal.AsSpan(scene.Trail);
        if (hasEvent && !drawn.StartsWith(CollectionsMarshal.AsSpan(trail)))
        {
            trail = [];
        }

        trail.AddRange(drawn[trail.Count..]);
        moments.Add(new Moment(timeMs, scene.Cursor, items, trail, scene.TrailHidden ? 0 : trail.Count));
    }

    private readonly record struct Moment(
        double TimeMs,
        PointMm? Cursor,
        SceneItem[] Items,
        List<TrailPoint> Trail,
        int TrailShown
    );
}
