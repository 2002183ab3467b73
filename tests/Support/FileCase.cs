namespace ScreeningKiosk.Tests.Support;

/// <summary>The reference files, each with a trait seen in public files or bug reports. Most hold the same five looks.</summary>
internal static class FileCase
{
    public const string Screen = "--screen-px 1920x1080 --screen-mm 531x299 --distance-mm 600";

    public static readonly (double X, double Y)[] Looks = [(960, 540), (560, 400), (1300, 380), (1250, 800), (700, 760)];
    public static readonly double[] SaccadesDeg = [11.2, 19.5, 11.1, 14.5];

    public static string Path(string name) => System.IO.Path.Combine(ReferenceData.Folder("../cases/files"), name);

    public static Cli Events(string path, string options = Screen) =>
        Cli.Run(["events", path, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

    public static EventRow[] Rows(this Cli cli, string type) => [.. cli.Events.Where(row => row.Type == type)];

    /// <param name="toPixels">From the file's own coordinates.</param>
    public static void AssertFiveLooks(Cli cli, Func<EventRow, (double X, double Y)> toPixels = null)
    {
        var fixations = cli.Rows("fixation");
        Assert.Equal(Looks.Length, fixations.Length);
        foreach (var (row, look) in fixations.Zip(Looks))
        {
            var (x, y) = toPixels?.Invoke(row) ?? (row.X, row.Y);
            Assert.True(double.Hypot(x - look.X, y - look.Y) < 3, $"{row}");
            Assert.InRange(row.EndMs - row.StartMs, 270, 335);
        }

        AssertSaccades(SaccadesDeg, cli);
    }

    public static void AssertSaccades(double[] expectedDeg, Cli cli) =>
        Assert.Equal(expectedDeg, cli.Rows("saccade").Select(row => row.AmplitudeDeg), (expected, actual) =>
            Math.Abs(actual / expected - 1) < 0.04
        );
}
