using ScreeningKiosk.Screens;
using ScreeningKiosk.Station;

namespace ScreeningKiosk.App.Doctor;

internal static class StationChecks
{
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

    public static Finding Disk(DataFolder folder)
    {
        try
        {
            return new Finding(true, folder.CheckRoom());
        }
        catch (StationException problem)
        {
            return Finding.Of(problem);
        }
    }
}
