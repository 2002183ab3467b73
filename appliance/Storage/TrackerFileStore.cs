using System.Text.RegularExpressions;

namespace ScreeningKiosk.Storage;

/// <summary>The files that a tracker made of a session, kept in the database so that they are encrypted, backed up and erased with it.</summary>
internal sealed partial class TrackerFileStore(Database database)
{
    public List<(string Name, byte[] Content)> Of(long sessionId) =>
        database.Read(connection =>
            connection.Rows<(string, byte[])>(
                "SELECT name, data FROM tracker_files WHERE session_id = ? ORDER BY name",
                sessionId
            )
        );

    public void Add(long sessionId, string name, byte[] content) =>
        database.Write(connection =>
            connection.Execute("INSERT OR REPLACE INTO tracker_files VALUES (?, ?, ?)", sessionId, name, content)
        );

    /// <summary>Takes in the files that a driver has fetched. Their names hold the session's number; any other file is left.</summary>
    public void TakeFrom(string folder) => Disk.Guard(folder, () =>
        {
            foreach (string path in Directory.Exists(folder) ? Directory.GetFiles(folder) : [])
            {
                string name = Path.GetFileName(path);
                if (
                    long.TryParse(SessionNumber().Match(name).Groups[1].Value, out long id)
                    && new SessionStore(database).Find(id) is not null
                )
                {
                    Add(id, name, File.ReadAllBytes(path));
                    File.Delete(path);
                }
            }
        });

    [GeneratedRegex(@"^\w(\d{6})\w\.\w+$")]
    private static partial Regex SessionNumber();
}
