namespace ScreeningKiosk.Storage;

/// <summary>
/// Puts a database and its key in place together. They are made in a side folder, and one rename commits them.
/// Whoever opens the data folder next finishes the move, so it can be cut off at any point.
/// </summary>
internal static class Replacement
{
    private const string DraftName = "draft";
    private const string ReadyName = "ready";
    private const string PlanName = "set-aside-as";

    /// <summary>A database's files. The log comes first, so that it never meets another database.</summary>
    public static string[] Files => [Database.FileName + "-wal", Database.FileName + "-shm", Database.FileName, Keyring.FileName];

    public static bool IsPending(string folder) => Directory.Exists(Path.Combine(folder, ReadyName));

    /// <summary>An empty side folder to make the files in.</summary>
    public static string Begin(string folder)
    {
        Discard(folder);
        return Disk.CreatePrivateFolder(Path.Combine(folder, DraftName));
    }

    public static void Discard(string folder) => Disk.DeleteFolder(Path.Combine(folder, DraftName));

    /// <param name="setAsideAs">The subfolder for the present files; null if the draft holds all that they do.</param>
    public static void Commit(string folder, string? setAsideAs)
    {
        string draft = Path.Combine(folder, DraftName);
        if (setAsideAs is not null)
        {
            Disk.Write(Path.Combine(draft, PlanName), System.Text.Encoding.UTF8.GetBytes(setAsideAs));
        }

        Disk.Move(draft, Path.Combine(folder, ReadyName));
    }

    public static void Finish(string folder)
    {
        string ready = Path.Combine(folder, ReadyName);

        // The key moves in first. So while it waits, the files in place are the old ones.
        if (File.Exists(Path.Combine(ready, Keyring.FileName)))
        {
            string plan = Path.Combine(ready, PlanName);
            ClearAway(folder, File.Exists(plan) ? Path.Combine(folder, Path.GetFileName(File.ReadAllText(plan))) : null);
        }

        foreach (
            string name in new[] { Keyring.FileName, Database.FileName }.Where(name => File.Exists(Path.Combine(ready, name)))
        )
        {
            Disk.Move(Path.Combine(ready, name), Path.Combine(folder, name));
        }

        Disk.DeleteFolder(ready);
    }

    private static void ClearAway(string folder, string? aside)
    {
        foreach (string name in Files.Where(name => File.Exists(Path.Combine(folder, name))))
        {
            if (aside is null)
            {
                File.Delete(Path.Combine(folder, name));
            }
            else
            {
                Disk.Move(Path.Combine(folder, name), Path.Combine(Disk.CreatePrivateFolder(aside), name));
            }
        }
    }
}
