using System.Globalization;
using ScreeningKiosk.Exchange;
using ScreeningKiosk.Exchange.Fhir;
using ScreeningKiosk.Reports.Layout;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Station;

internal sealed record RejectedSession(long Session, string Reason);

/// <param name="Problem">Why the last try failed; null after a success.</param>
/// <param name="NotBefore">The end of the pause that the server asked for.</param>
internal sealed record OutboxStatus(
    string? Server,
    int Sent,
    IReadOnlyList<long> Waiting,
    IReadOnlyList<RejectedSession> Rejected,
    string? Problem,
    DateTimeOffset? NotBefore
);

/// <summary>Sends queued sessions to the hospital's FHIR server. A session whose fate is unknown is simply sent again.</summary>
internal sealed class Outbox(Archive archive, Func<Paper> paper)
{
    private const string ServerName = "fhir-server";
    private const string ProblemName = "fhir-problem";
    private const string NotBeforeName = "fhir-not-before";
    private const string LastFailedName = "fhir-last-failed";

    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    private readonly Database database = archive.Database;

    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(60);

    public FhirServer? Server => ServerOf(database);

    private DateTimeOffset Now => database.Calendar.GetLocalNow();

    /// <summary>A pause that ends over a day from now comes from a clock that was put back.</summary>
    private DateTimeOffset? NotBefore =>
        DateTimeOffset.TryParse(database.Property(NotBeforeName), CultureInfo.InvariantCulture, out DateTimeOffset time)
        && time > Now
        && time - Now <= Day
            ? time
            : null;

    public static FhirServer? ServerOf(Database database) =>
        database.Property(ServerName) is { } json ? Json.Read<FhirServer>(json) : null;

    public void SetServer(Actor by, FhirServer? server) =>
        database.Write(_ =>
        {
            database.SetProperty(ServerName, server is null ? null : Json.Write(server.Checked()));
            Note(problem: null, pause: null);
            database.Audit.Add(by, AuditAction.Change, $"FHIR server: {server?.Address ?? "none"}");
        });

    /// <summary>Called as a session begins, so that no power cut leaves it out. A virtual patient never reaches a hospital by itself.</summary>
    public void Expect(SessionInfo session)
    {
        if (!session.Simulated && Server is not null)
        {
            archive.Outbox.Add(session.Id);
        }
    }

    public OutboxStatus Status()
    {
        ILookup<OutboxState, OutboxItem> open = archive.Outbox.Open().ToLookup(item => item.State);
        return new OutboxStatus(
            Server?.Address,
            archive.Outbox.SentCount(),
            [.. open[OutboxState.Waiting].Select(item => item.Session)],
            [.. open[OutboxState.Rejected].Select(item => new RejectedSession(item.Session, item.Problem))],
            open[OutboxState.Waiting].Any() ? database.Property(ProblemName) : null,
            NotBefore
        );
    }

    /// <summary>One try at each session that is due. False if it stopped at a failure, or the server's pause has not ended.</summary>
    public async Task<bool> SendAsync(CancellationToken cancel)
    {
        // It begins after the one that failed last, so that a session that always fails holds up no other.
        long lastFailed = long.Parse(database.Property(LastFailedName) ?? "0", CultureInfo.InvariantCulture);
        OutboxItem[] waiting =
        [
            .. archive.Outbox.Open().Where(item => item.State == OutboxState.Waiting).OrderBy(item => item.Session <= lastFailed),
        ];
        if (Server is not { } server || waiting.Length == 0 || NotBefore is not null)
        {
            return NotBefore is null;
        }

        using var client = new TransactionClient(server, Timeout);
        foreach (OutboxItem item in waiting)
        {
            cancel.ThrowIfCancellationRequested();
            if (await TryAsync(client, server, item, cancel) is { Delivery: Delivery.Later } failure)
            {
                database.SetProperty(LastFailedName, $"{item.Session}");
                Note(failure.Problem, failure.RetryAfter);
                return false;
            }
        }

        Note(problem: null, pause: null);
        return true;
    }

    /// <summary>Null if there was nothing to send.</summary>
    private async Task<Reply?> TryAsync(TransactionClient client, FhirServer server, OutboxItem item, CancellationToken cancel)
    {
        // An unfinished session may be running, or be taken up again the same day.
        if (
            archive.Sessions.Find(item.Session) is not { } session
            || (session.Status == SessionStatus.Unfinished && (Now - session.Started).Duration() < Day)
        )
        {
            return null;
        }

        Reply reply;
        try
        {
            var exporter = new Exporter(archive, paper());
            SessionPackage package = exporter.Pack(session, deidentify: false);
            if (package.Results.Tasks.Count == 0)
            {
                archive.Outbox.Remove(item);
                return null;
            }

            reply = await client.SendAsync(
                FhirBundle.Of(package, new FhirSender(exporter.Station, server.PatientIdSystem)),
                Now,
                cancel
            );
        }
        catch (BadInputException damaged)
        {
            reply = new Reply(Delivery.Rejected, damaged.Message);
        }

        if (reply.Delivery != Delivery.Later)
        {
            database.Write(_ =>
            {
                archive.Outbox.Settle(
                    item,
                    reply.Delivery == Delivery.Arrived ? OutboxState.Sent : OutboxState.Rejected,
                    reply.Problem
                );
                database.Audit.Add(Actor.Station, AuditAction.Send, $"{reply.Delivery}", session: item.Session);
            });
        }

        return reply;
    }

    private void Note(string? problem, TimeSpan? pause) =>
        database.Write(_ =>
        {
            database.SetProperty(ProblemName, problem);
            database.SetProperty(
                NotBeforeName,
                pause is { } asked ? $"{Now + TimeSpan.FromSeconds(Math.Clamp(asked.TotalSeconds, 0, Day.TotalSeconds)):O}" : null
            );
        });
}
