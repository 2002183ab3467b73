namespace ScreeningKiosk.Station;

/// <summary>Where a station keeps its settings, database and logs.</summary>
internal sealed record DataFolder(string Path)
{
    public static DataFolder Default =>
        new(
            System.IO.Path.Combine(
                Environment.GetFolderPath(
                    Environment.SpecialFolder.LocalApplicationData,
                    Environment.SpecialFolderOption.DoNotVerify
                ),
                "ScreeningKiosk"
            )
        );

    public string SettingsFile => In("station.json");

    public string AlignmentFile => In("hand-alignment.json");

    public string TrackerFiles => In("tracker-files");

    public string LogFile => In("logs", "kiosk-.log");

    /// <summary>Held for as long as a kiosk runs on this folder. The system lets go of it however the program ends.</summary>
    public IDisposable Claim()
    {
        OutputFile.Guard(Path, () => Storage.Disk.CreatePrivateFolder(Path));
        string path = In("kiosk.lock");
        if (!File.Exists(path))
        {
            OutputFile.Guard(path, () => File.Create(path).Dispose());
        }

        try
        {
            return File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.None);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new StationException(
                $"A kiosk is already running on {Path}",
                "Use that one, or choose another folder with --data",
                error
            );
        }
    }

    private string In(params string[] names) => System.IO.Path.Combine([Path, .. names]);
}
