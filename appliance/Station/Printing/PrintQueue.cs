using Polly;
using Polly.Retry;
using ScreeningKiosk.Reports.Layout;
using ScreeningKiosk.Reports.Printing;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Station;

/// <param name="Detail">The printer's or the network's own words.</param>
internal sealed record PrinterState(PrinterProblem Problem, string Detail = "")
{
    public Phrase Advice => $"{Printers.Advice(Problem)}{(Detail.Length > 0 ? $" ({Detail})" : "")}";
}

/// <summary>
/// Sends stored jobs in order, and follows each to its end. A job is marked as sent before its first byte leaves, and
/// goes back to waiting only on the printer's word that it was not taken. So nothing prints twice by itself.
/// </summary>
internal sealed class PrintQueue : IDisposable
{
    private static readonly TimeSpan WhileBusy = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan WhileIdle = TimeSpan.FromSeconds(10);

    private static readonly ResiliencePipeline Retrying = new ResiliencePipelineBuilder()
        .AddRetry(
            new RetryStrategyOptions
            {
                ShouldHandle = new PredicateBuilder().Handle<PrinterException>().Handle<StationException>(),
                MaxRetryAttempts = int.MaxValue,
                BackoffType = DelayBackoffType.Exponential,
                Delay = WhileBusy,
                MaxDelay = TimeSpan.FromSeconds(5),
                UseJitter = true,
            }
        )
        .Build();

    private readonly PrintJobStore store;
    private readonly IPrinter? printer;
    private readonly Func<PrintJob, Document> compose;
    private readonly CancellationTokenSource stop = new();
    private readonly SemaphoreSlim wake = new(0);
    private readonly System.Collections.Concurrent.ConcurrentDictionary<long, bool> printed = new();
    private readonly Lock gate = new();
    private readonly Task working;

    /// <param name="printer">Owned from here on. Without one, jobs wait.</param>
    public PrintQueue(Database database, IPrinter? printer, Func<PrintJob, Document> compose)
    {
        (store, this.printer, this.compose) = (new PrintJobStore(database), printer, compose);
        Open = store.Open();
        working = printer is null ? Task.CompletedTask : Task.Run(WorkAsync);
    }

    public bool HasPrinter => printer is not null;

    /// <summary>Null until the printer has been asked.</summary>
    public PrinterState? State { get; private set; }

    /// <summary>The jobs that are neither printed nor dismissed, oldest first.</summary>
    public IReadOnlyList<PrintJob> Open { get; private set; }

    /// <summary>Adds nothing if the same pages are still on their way, since a second press is impatience.</summary>
    public long Add(Actor by, PrintKind kind, long? sessionId)
    {
        long id = store.Open().Find(job => IsActive(job) && (job.Kind, job.SessionId) == (kind, sessionId))?.Id
            ?? store.Add(by, kind, sessionId);
        Refresh();
        wake.Release();
        return id;
    }

    public PrintState? StateOf(long id) => Open.FirstOrDefault(job => job.Id == id)?.State ?? store.Find(id)?.State;

    /// <summary>Cheap enough to ask in every frame.</summary>
    public bool IsPrinted(long id) => printed.ContainsKey(id);

    public void Dismiss(PrintJob job) => Move(job, PrintState.Dismissed);

    public void PrintAgain(Actor by, PrintJob job)
    {
        Dismiss(job);
        Add(by, job.Kind, job.SessionId);
    }

    public void Dispose()
    {
        stop.Cancel();
        working.GetAwaiter().GetResult();
        printer?.Dispose();
        stop.Dispose();
        wake.Dispose();
    }

    private static bool IsActive(PrintJob job) => job.State is PrintState.Waiting or PrintState.Sent;

    private async Task WorkAsync()
    {
        try
        {
            while (true)
            {
                await Retrying.ExecuteAsync(StepAsync, stop.Token);
                await wake.WaitAsync(Open.Any(IsActive) ? WhileBusy : WhileIdle, stop.Token);
            }
        }
        catch (Exception) when (stop.IsCancellationRequested)
        {
            // The jobs are in the database, and the next start takes them up.
        }
        catch (BadInputException damaged)
        {
            // The jobs cannot be read, and trying again will not mend that.
            State = new PrinterState(PrinterProblem.None, damaged.Message);
        }
    }

    private async ValueTask StepAsync(CancellationToken token)
    {
        try
        {
            State = new PrinterState(await printer!.CheckAsync(token));
            if (store.Open().Find(IsActive) is { } job)
            {
                await (job.State == PrintState.Waiting ? SendAsync(printer, job, token) : FollowAsync(printer, job, token));
            }
        }
        catch (PrinterException error)
        {
            State = new PrinterState(error.Problem, error.Message);
            throw;
        }
    }

    private async Task SendAsync(IPrinter to, PrintJob job, CancellationToken token)
    {
        try
        {
            void MarkSent() =>
                _ = Move(job, PrintState.Sent) ? 0 : throw new PrinterException(PrinterProblem.None, "", refusedJob: true);
            Move(job, PrintState.Sent, await to.SendAsync(compose(job), job.Name, MarkSent, token));
        }
        catch (PrinterException error) when (error.RefusedJob)
        {
            State = new PrinterState(error.Problem, error.Message);
            Move(job, error.Problem == PrinterProblem.Refused ? PrintState.Failed : PrintState.Waiting);
            throw;
        }
        catch (BadInputException damaged)
        {
            State = new PrinterState(PrinterProblem.None, damaged.Message);
            Move(job, PrintState.Failed);
        }
    }

    private async Task FollowAsync(IPrinter on, PrintJob job, CancellationToken token)
    {
        if (await on.FollowAsync(job.Name, job.Number, token) is not JobProgress.Printing and var end)
        {
            Move(
                job,
                end == JobProgress.Printed ? PrintState.Printed
                    : end == JobProgress.Abandoned ? PrintState.Failed
                    : PrintState.Uncertain,
                job.Number
            );
        }
    }

    private bool Move(PrintJob job, PrintState state, int? number = null)
    {
        bool moved = store.Move(job.Id, state, number);
        _ = moved && state == PrintState.Printed && printed.TryAdd(job.Id, true);
        Refresh();
        return moved;
    }

    private void Refresh()
    {
        lock (gate)
        {
            Open = store.Open();
        }
    }
}
