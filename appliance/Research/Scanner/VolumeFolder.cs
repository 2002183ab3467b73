namespace ScreeningKiosk.Research.Scanner;

/// <summary>Notices the files that appear in a folder. It lists the folder, since a network share tells of no changes.</summary>
internal sealed class VolumeFolder
{
    private readonly string path;
    private HashSet<string> known;

    public VolumeFolder(string path)
    {
        this.path = path;
        if (!Directory.Exists(path))
        {
            throw new BadInputException(path, "no such folder", "Name the folder that the scanner writes to");
        }

        known = List();
    }

    public int Count => known.Count;

    /// <summary>Those that have appeared since the last call, by name, with 9 before 10.</summary>
    public List<string> NewFiles()
    {
        HashSet<string> present = List();
        List<string> added =
        [
            .. present.Where(file => !known.Contains(file)).OrderBy(VolumeNames.SortKey, StringComparer.Ordinal),
        ];
        known = present;
        return added;
    }

    private HashSet<string> List()
    {
        try
        {
            // Copying programs write under a hidden name first.
            return [.. Directory.EnumerateFiles(path).Where(file => !Path.GetFileName(file).StartsWith('.'))];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                path,
                $"the folder cannot be read ({error.Message.TrimEnd('.')})",
                "Check its permissions and the drive"
            );
        }
    }
}
