using System.Diagnostics;

namespace ScreeningKiosk.Tests.EndToEnd;

/// <summary>A private X display with the real program on it, driven by xdotool.</summary>
internal sealed class Desktop : IDisposable
{
    private const int WidthPx = 1920;
    private const int HeightPx = 1080;

    private readonly Process server = Tool.Start(
        "Xvfb",
        ["-displayfd", "1", "-screen", "0", $"{WidthPx}x{HeightPx}x24", "-nolisten", "tcp", "-noreset"]
    );
    private readonly (string, string) display;

    public Desktop() => display = ("DISPLAY", $":{server.StandardOutput.ReadLine()}");

    public Process Program { get; private set; }

    public void Launch(params string[] arguments)
    {
        // Nobody listens there, which must not stop the kiosk.
        Program = Tool.Start(Tool.Kiosk, arguments, display, ("NOTIFY_SOCKET", "/nonexistent/notify"));
        Wait.Until(() => Program.HasExited || IsLit(), "the first frame");
        Assert.False(Program.HasExited, Program.HasExited ? Program.StandardError.ReadToEnd() : "");
    }

    public void Do(params string[] commands) => Tool.Run("xdotool", commands, display).Succeeded();

    public void Press(string key) => Do("key", key, "sleep", "0.3");

    /// <summary>Swaps the monitor for a smaller one, and waits until the program's window has that size.</summary>
    public void ChangeMonitor()
    {
        Array.ForEach(
            ["--newmode small 50 1280 1290 1300 1310 720 730 740 750", "--addmode screen small", "--output screen --mode small"],
            line => Tool.Run("xrandr", line.Split(' '), display).Succeeded()
        );
        Wait.Until(
            () =>
                Tool.Run("xdotool", ["search", "--name", "ScreeningKiosk", "getwindowgeometry"], display).Out.Contains("1280x720")
                && IsLit(),
            "the new window"
        );
    }

    /// <summary>Types each line, and Enter after it.</summary>
    public void Enter(params string[] lines)
    {
        foreach (var line in lines)
        {
            Do("type", $"{line}\r");
            Do("sleep", "0.6");
        }
    }

    /// <summary>Glides the pointer along a path on a 24-inch screen, resting at each point.</summary>
    public void Trace(IReadOnlyList<PointMm> path, double restS = 0.03) =>
        Do([
            .. path.Prepend(path[0])
                .Zip(path)
                .SelectMany(leg =>
                    Enumerable
                        .Range(1, 5)
                        .SelectMany(step =>
                            MoveTo(leg.First.Towards(leg.Second, step / 5.0)).Concat(["sleep", step < 5 ? "0.01" : $"{restS}"])
                        )
                ),
        ]);

    /// <summary>Clicks a point of the 400 × 225 stage on which the screens are laid out.</summary>
    public void Click(double x, double y) =>
        Do("mousemove", $"{x * WidthPx / 400:0}", $"{y * HeightPx / 225:0}", "click", "1", "sleep", "0.3");

    /// <summary>Saves a picture if KIOSK_SCREENSHOTS names a folder.</summary>
    public void Photograph(string name)
    {
        if (Environment.GetEnvironmentVariable("KIOSK_SCREENSHOTS") is { } folder)
        {
            Do("sleep", "0.3");
            Tool.Run(
                    "import",
                    ["-window", "root", Path.Combine(Directory.CreateDirectory(folder).FullName, $"{name}.png")],
                    display
                )
                .Succeeded();
        }
    }

    public void Dispose()
    {
        Program?.Kill();
        Program?.Dispose();
        server.Kill();
        server.Dispose();
    }

    private static string[] MoveTo(PointMm point) =>
        [
            "mousemove",
            $"{WidthPx * (0.5 + point.X / ViewingGeometry.Reference.WidthMm):0}",
            $"{HeightPx * (0.5 - point.Y / ViewingGeometry.Reference.HeightMm):0}",
        ];

    private bool IsLit() =>
        Cli.Number(
            Tool.Run("import", ["-window", "root", "-crop", "40x40+20+520", "-format", "%[fx:mean]", "info:"], display).Out
        ) > 0.5;
}
