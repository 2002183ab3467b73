using System.Text.Json;
using ScreeningKiosk.Screens;

/// <summary>
/// Lets the window tests read the real program's screen. The runtime calls it when DOTNET_STARTUP_HOOKS names this assembly,
/// and it then keeps each frame's texts, with their middles in pixels, in the file that KIOSK_SCREEN_FILE names.
/// </summary>
internal static class StartupHook
{
    public static void Initialize()
    {
        var path = Environment.GetEnvironmentVariable("KIOSK_SCREEN_FILE")!;
        var texts = new List<object>();
        var written = "";
        KioskWindow.FrameEnded = ui =>
        {
            ui.Painter.TextDrawn ??= (text, place) =>
                texts.Add(
                    new
                    {
                        Text = text,
                        X = (int)place.MidX,
                        Y = (int)place.MidY,
                    }
                );
            var json = JsonSerializer.Serialize(texts);
            texts.Clear();
            if (json != written)
            {
                File.WriteAllText(path + ".new", json);
                File.Move(path + ".new", path, overwrite: true);
                written = json;
            }
        };
    }
}
