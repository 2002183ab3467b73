namespace ScreeningKiosk.Tests.Support;

/// <summary>Holds the jobs that a frame begins until the test runs them, so that their order against the frames is its choice.</summary>
internal sealed class HeldScheduler : TaskScheduler
{
    private readonly Queue<Task> held = [];

    /// <summary>Does it as the drawing thread, for which slow work throws.</summary>
    public static void AsFrame(Action act)
    {
        DrawingThread.IsWatched = true;
        try
        {
            act();
        }
        finally
        {
            DrawingThread.IsWatched = false;
        }
    }

    /// <summary>False if there was none.</summary>
    public bool RunAll()
    {
        var any = held.Count > 0;
        while (held.TryDequeue(out var job))
        {
            TryExecuteTask(job);
        }

        return any;
    }

    protected override void QueueTask(Task task)
    {
        if (DrawingThread.IsWatched)
        {
            held.Enqueue(task);
        }
        else
        {
            TryExecuteTask(task);
        }
    }

    protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => false;

    protected override IEnumerable<Task> GetScheduledTasks() => held;
}
