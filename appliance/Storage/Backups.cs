using System.Globalization;
using SQLite;

namespace ScreeningKiosk.Storage;

/// <param name="Kind">Why it was made: manual, scheduled, or schema-N before an upgrade.</param>
internal sealed record Backup(string Path, DateTimeOffset Made, string Station, string Kind);

/// <summary>A backup is a folder with the encrypted database, its locked key and the settings. It gets its name only when whole.</summary>
internal static class Backups
{
    public const string Manual = "manual";
    public const string Scheduled = "scheduled";
    public const string SettingsName = "station.json";

    // Ours. Copies on the station's own disk take room from the data, and guard only against a damaged file.
    private const int ScheduledKept = 14;
    private const int ScheduledKeptOnOwnDisk = 2;
    private const string Prefix = "kiosk-backup-";
    private const string Stamp = "yyyyMMdd'T'HHmmss'Z'";
    private const int StampLength = 16;

    public static string OwnFolder(string dataFolder) => Path.Combine(dataFolder, "backups");

    /// <summary>The backups in a folder, of any station, newest first.</summary>
    public static List<Backup> In(string folder) =>
        Disk.Guard<List<Backup>>(folder, () =>
            [
                .. (Directory.Exists(folder) ? Directory.GetDirectories(folder, Prefix + "*") : [])
                    .Select(Describe)
                    .OfType<Backup>()
                    .OrderByDescending(backup => backup.Made),
            ]
        );

    /// <summary>Several stations may share a folder, and each minds only its own.</summary>
    public static List<Backup> Of(Database database, string folder) =>
        In(folder).FindAll(backup => backup.Station == Mark(database));

    public static Backup Make(Actor by, Database database, string folder, string kind, CancellationToken cancel = default)
    {
        Backup made = Write(database, folder, kind, cancel);
        database.Audit.Add(by, AuditAction.Backup, made.Path);
        int kept = folder == OwnFolder(database.Folder!) ? ScheduledKeptOnOwnDisk : ScheduledKept;
        foreach (
            Backup old in Of(database, folder)
                .Where(other => kind == Scheduled && other.Kind.StartsWith(Scheduled, StringComparison.Ordinal) && other != made)
                .Skip(kept - 1)
        )
        {
            Disk.Guard(folder, () =>
            {
                Disk.Move(old.Path, PartialIn(folder, database));
                Disk.DeleteFolder(PartialIn(folder, database));
            });
        }

        return made;
    }

    /// <summary>Reads through a connection of its own, so that the kiosk goes on working.</summary>
    public static Backup Write(Database database, string folder, string kind, CancellationToken cancel = default) =>
        Disk.Guard(folder, () =>
        {
            string data = database.Folder!;
            byte[] key = database.Keys!.Key;
            string partial = PartialIn(folder, database);
            using IDisposable turn = Disk.TakeTurn(Disk.CreatePrivateFolder(OwnFolder(data)));
            Disk.DeleteFolder(partial);
            Disk.CreatePrivateFolder(partial);
            try
            {
                Sqlite.Guard(Path.Combine(data, Database.FileName), () =>
                {
                    using SQLiteConnection source = Sqlite.Connect(Path.Combine(data, Database.FileName), key);
                    try
                    {
                        Sqlite.Copy(source, Path.Combine(partial, Database.FileName), key, cancel);
                    }
                    catch (SQLiteException error)
                        when (error.Result
                                is SQLite3.Result.Full
                                    or SQLite3.Result.IOError
                                    or SQLite3.Result.CannotOpen
                                    or SQLite3.Result.Interrupt
                        )
                    {
                        cancel.ThrowIfCancellationRequested();
                        throw new IOException(error.Message, error);
                    }

                    return 0;
                });
                Disk.Copy(data, partial, Keyring.FileName, SettingsName);
                string stamp = database.Calendar.GetUtcNow().ToString(Stamp, CultureInfo.InvariantCulture);
                string path = Disk.Unused(Path.Combine(folder, $"{Prefix}{stamp}-{Mark(database)}-{kind}"));
                Disk.Move(partial, path);
                return Describe(path)!;
            }
            finally
            {
                Disk.DeleteFolder(partial);
            }
        });

    private static string Mark(Database database) =>
        Convert.ToHexStringLower(Envelope.Derive(database.Keys!.Key, "backup name"u8), 0, 3);

    private static string PartialIn(string folder, Database database) => Path.Combine(folder, $"unfinished-{Mark(database)}");

    private static Backup? Describe(string path) =>
        Path.GetFileName(path)[Prefix.Length..].Split('-', 3) is [{ Length: StampLength } stamp, var station, var kind]
        && DateTimeOffset.TryParseExact(
            stamp,
            Stamp,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out DateTimeOffset made
        )
            ? new Backup(path, made, station, kind)
            : null;
}
