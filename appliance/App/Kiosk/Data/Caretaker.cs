using Microsoft.Extensions.Logging;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>The station's chores: tracker files, the outbox and scheduled backups. A session stops them, so that it has the machine.</summary>
internal sealed class Caretaker : IDisposable
{
    private const int MostRoundsSkipped = 30;

    private static readonly TimeSpan Round = TimeSpan.FromSeconds(30);

    private readonly Records records;
    private readonly Func<StationSettings> settings;
    private readonly Func<bool> isFetching;
    private readonly DataFolder folder;
    private readonly ILogger log;
    private readonly SemaphoreSlim wake = new(0);
    private readonly SemaphoreSlim turn = new(1);
    private readonly Task working;
    private readonly Backoff sending = new();
    private readonly Backoff backingUp = new();
    private volatile CancellationTokenSource idle = new();
    private volatile bool isClosed;

    /// <param name="isFetching">A tracker's file is still arriving.</param>
    public Caretaker(Records records, Func<StationSettings> settings, Func<bool> isFetching, DataFolder folder, ILogger log)
    {
        (this.records, this.settings, this.isFetching, this.folder, this.log) = (records, settings, isFetching, folder, log);
        working = Task.Run(async () =>
        {
            await WarmUpAsync();
            while ((await wake.WaitAsync(Round), isClosed) is (_, false))
            {
                await DoRoundAsync();
            }
        });
    }

    /// <summary>Why the last scheduled backup failed; null if it did not.</summary>
    public string? BackupProblem { get; private set; }

    /// <summary>As of the last round.</summary>
    public OutboxStatus? Outbox { get; private set; }

    private Database Database => records.Archive.Database;

    public void SetBusy(bool isBusy)
    {
        if (isBusy)
        {
            idle.Cancel();
        }
        else if (idle.IsCancellationRequested)
        {
            idle = new CancellationTokenSource();
        }
    }

    /// <summary>Someone has seen to a fault, so what failed is tried again at once.</summary>
    public void Wake()
    {
        sending.Note(succeeded: true);
        backingUp.Note(succeeded: true);
        wake.Release();
    }

    public async Task DoRoundAsync()
    {
        await turn.WaitAsync();
        try
        {
            CancellationToken token = idle.Token;
            token.ThrowIfCancellationRequested();
            if (Database.Folder is not null && backingUp.IsDue())
            {
                BackupProblem = BackUp(token);
                backingUp.Note(BackupProblem is null);
            }

            if (sending.IsDue())
            {
                sending.Note(await records.Outbox.SendAsync(token));
            }

            Outbox = records.Outbox.Status();
        }
        catch (OperationCanceledException)
        {
            // A session has begun. The next idle round takes the work up again.
        }
        catch (Exception error) when (error is StationException or BadInputException)
        {
            log.StationFault(error.Message);
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose()
    {
        isClosed = true;
        idle.Cancel();
        wake.Release();
        working.GetAwaiter().GetResult();
        idle.Dispose();
        wake.Dispose();
        turn.Dispose();
    }

    /// <summary>A search that matches nobody decrypts the whole index, while the technician is still signing in.</summary>
    private Task<AggregateException?> WarmUpAsync() =>
        Task.Run(() => records.Archive.Patients.Search("\uFFFF", most: 1))
            .ContinueWith(search => search.Exception, TaskScheduler.Default);

    private string? BackUp(CancellationToken token)
    {
        StationSettings now = settings();
        string? Try(Func<string> place)
        {
            try
            {
                if (!isFetching())
                {
                    records.Archive.TrackerFiles.TakeFrom(folder.TrackerFiles);
                }

                // The distance counts either way, so that a backup dated by a wrong clock does not stop all later ones.
                if (
                    !Backups
                        .Of(Database, place())
                        .Exists(backup => (Database.Calendar.GetUtcNow() - backup.Made).Duration().TotalHours < now.BackupHours)
                )
                {
                    Backups.Make(Actor.Station, Database, place(), Backups.Scheduled, token);
                }

                return null;
            }
            catch (Exception error) when (error is StationException or BadInputException)
            {
                log.StationFault(error.Message);
                return error.Message;
            }
        }

        // With the drive gone, a copy on the station's own disk is better than none.
        string? problem = Try(() => now.BackupPlace(folder));
        _ = problem is not null && now.BackupFolder is not null ? Try(() => Backups.OwnFolder(folder.Path)) : null;
        return problem;
    }

    /// <summary>After each failure in a row, twice as many rounds are left out.</summary>
    private sealed class Backoff
    {
        private int skipped;
        private int toSkip;

        public bool IsDue() => skipped++ >= toSkip;

        public void Note(bool succeeded) => (skipped, toSkip) = (0, succeeded ? 0 : Math.Min(MostRoundsSkipped, 2 * toSkip + 1));
    }
}
