namespace ScreeningKiosk.Tests.Support;

/// <summary>Real recordings, read in place. They are not part of the repository.</summary>
internal static class ReferenceData
{
    public static readonly string[] LundGeometry = ["--screen-px", "1024x768", "--screen-mm", "380x300", "--distance-mm", "670"];

    public static string Repository { get; } = FindRepository();

    public static string[] Files(string folder, string pattern)
    {
        string[] files = [.. Directory.GetFiles(Folder(folder), pattern).Order(StringComparer.Ordinal)];
        Assert.NotEmpty(files);
        return files;
    }

    public static string Folder(string folder)
    {
        var root = Environment.GetEnvironmentVariable("KIOSK_REFERENCE_DATA") ?? Path.Combine("..", "shared", "data");
        var path = Path.GetFullPath(Path.Combine(root, folder), Repository);
        var why = $"{path} is absent; set KIOSK_REFERENCE_DATA to the folder of real recordings";
        Assert.SkipWhen(!Directory.Exists(path) && Environment.GetEnvironmentVariable("CI") is null, why);
        Assert.True(Directory.Exists(path), why);
        return path;
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "ScreeningKiosk.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
