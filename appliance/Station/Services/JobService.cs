using Microsoft.Extensions.Hosting;

namespace ScreeningKiosk.Station;

/// <summary>Runs what the drawing thread must not wait for. The station does not close until every job has ended.</summary>
internal sealed class JobService(TaskScheduler scheduler) : IHostedService
{
    private readonly Lock gate = new();
    private readonly List<Task> running = [];
    private Task lastInOrder = Task.CompletedTask;

    public Task<T> Run<T>(Func<T> work) =>
        Track(Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.DenyChildAttach, scheduler));

    /// <summary>For work that mostly waits for a network. Whoever begins it must cancel it when it is no longer wanted.</summary>
    public Task<T> Begin<T>(Func<Task<T>> work) => Run(work).Unwrap();

    /// <summary>For work that must follow what was asked for before it, such as each letter of a note.</summary>
    public Task RunInOrder(Action work)
    {
        lock (gate)
        {
            lastInOrder = lastInOrder.ContinueWith(_ => work(), scheduler);
            return Track(lastInOrder);
        }
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>A job's failure is for whoever began it.</summary>
    public async Task StopAsync(CancellationToken cancellationToken) =>
        await Task.WhenAll(Unfinished()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private Task[] Unfinished()
    {
        lock (gate)
        {
            running.RemoveAll(job => job.IsCompleted);
            return [.. running];
        }
    }

    private TJob Track<TJob>(TJob job)
        where TJob : Task
    {
        lock (gate)
        {
            running.RemoveAll(other => other.IsCompleted);
            running.Add(job);
            return job;
        }
    }
}
