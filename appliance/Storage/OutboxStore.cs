namespace ScreeningKiosk.Storage;

internal enum OutboxState
{
    Waiting,
    Sent,

    /// <summary>The server has refused it, so only a person sends it again.</summary>
    Rejected,
}

/// <param name="Revision">Raised by each change to the session, so that one made while it is being sent is not missed.</param>
/// <param name="Problem">The server's words, which may name the patient.</param>
internal sealed record OutboxItem(long Session, OutboxState State, int Revision, string Problem);

/// <summary>Which sessions the hospital's server is to have. A row holds no content: that is made when it is sent.</summary>
internal sealed class OutboxStore(Database database)
{
    public const string SendAgain = "UPDATE outbox SET state = 'Waiting', revision = revision + 1, problem = ''";

    private const string Select = "SELECT session_id, state, revision, problem FROM outbox";

    public void Add(long sessionId) =>
        database.Write(connection =>
        {
            connection.Execute("INSERT OR IGNORE INTO outbox (session_id) VALUES (?)", sessionId);
            connection.Execute($"{SendAgain} WHERE session_id = ?", sessionId);
        });

    /// <summary>Those not sent, oldest first.</summary>
    public List<OutboxItem> Open() => Query($"{Select} WHERE state <> 'Sent' ORDER BY session_id");

    public int SentCount() =>
        database.Read(connection => connection.ExecuteScalar<int>("SELECT count(*) FROM outbox WHERE state = 'Sent'"));

    /// <summary>Changes nothing if the session has changed since the item was read.</summary>
    public void Settle(OutboxItem item, OutboxState state, string problem = "") =>
        database.Write(connection =>
            connection.Execute(
                "UPDATE outbox SET state = ?, problem = ? WHERE session_id = ? AND revision = ?",
                $"{state}",
                problem,
                item.Session,
                item.Revision
            )
        );

    public void Remove(OutboxItem item) =>
        database.Write(connection => connection.Execute("DELETE FROM outbox WHERE session_id = ?", item.Session));

    public void RetryRejected() => database.Write(connection => connection.Execute($"{SendAgain} WHERE state = 'Rejected'"));

    private List<OutboxItem> Query(string sql) =>
        database
            .Read(connection => connection.Rows<(long, string, int, string)>(sql))
            .ConvertAll(row => new OutboxItem(row.Item1, Enum.Parse<OutboxState>(row.Item2), row.Item3, row.Item4));
}
