using ScreeningKiosk.Screens;
using ScreeningKiosk.Station;

namespace ScreeningKiosk.App.Doctor;

internal static class StationChecks
{
    // Ours: room for a busy week.
    private const long LeastFreeBytes = 500L << 20;

    public static Finding Display(StationSettings settings)
    {
        try
        {
            using var window = KioskWindow.Open(windowed: true);
            window.TestDrawing();
            settings = settings.On(window.Display.Px);
            ViewingGeometry geometry = settings.GeometryOf(window.Display.Px, shareOfDisplay: 1);
            string size =
                $"{geometry.WidthMm:0} x {geometry.HeightMm:0} mm{(settings.SurfaceMm is null ? " (assumed; measure it in the kiosk's set-up)" : "")}";
            return new Finding(true, $"{window.Display.Px.Width} x {window.Display.Px.Height} px, {size}, OpenGL works");
        }
        catch (StationException problem)
        {
            return Finding.Of(problem);
        }
    }

    /// <summary>Tries the data folder or, if it is not there yet, the folder in which it would be made.</summary>
    public static Finding Disk(DataFolder folder)
    {
        string path = folder.Path;
        while (!Path.Exists(path) && Path.GetDirectoryName(path) is { } parent)
        {
            path = parent;
        }

        try
        {
            File.Create(Path.Combine(path, Path.GetRandomFileName()), bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
            long free = new DriveInfo(path).AvailableFreeSpace;
            string detail = $"{free / 1e9:0.0} GB free for {folder.Path}";
            return free >= LeastFreeBytes
                ? new Finding(true, detail)
                : new Finding(false, $"Only {detail}", "Free some space, or choose another folder with --data");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return new Finding(
                false,
                $"{folder.Path} cannot be written to",
                "Correct its permissions, or choose another folder with --data"
            );
        }
    }
}
