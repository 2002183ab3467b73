namespace ScreeningKiosk.Tasks;

/// <summary>
/// The replay of a <see cref="FramedTask"/>, from its events. Frames are not recorded, so running the task again could
/// take another course. A change that has no event of its own is placed by its duration, to within two frames.
/// </summary>
internal abstract class FramedReplay(Recording recording) : IReplay
{
    protected Trial Trial => recording.Trial;

    /// <summary>All of them, in order of time.</summary>
    protected TaskEvent[] Events { get; } = [.. recording.Events.OrderBy(entry => entry.TimeMs)];

    public Scene At(double timeMs)
    {
        var scene = new Scene { Khaki = IsKhaki };
        TaskEvent[] past = [.. Events.TakeWhile(entry => entry.TimeMs <= timeMs)];
        if (!ClockStops.Of(past).IsStopped)
        {
            scene.Cursor = recording.Hand.CursorAt(timeMs);
            Draw(scene, past, timeMs);
        }

        return scene;
    }

    protected virtual bool IsKhaki => false;

    /// <summary>The last event of these kinds, unless the task has been taken up afresh since.</summary>
    protected static TaskEvent? Latest(TaskEvent[] past, params string[] kinds)
    {
        TaskEvent? last = Array.FindLast(past, entry => entry.Kind == TaskEvent.ClockResumed || kinds.Contains(entry.Kind));
        return last?.Kind == TaskEvent.ClockResumed ? null : last;
    }

    /// <param name="scene">Has only the hand's cursor so far.</param>
    protected abstract void Draw(Scene scene, TaskEvent[] past, double timeMs);
}
