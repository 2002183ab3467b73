using System.CommandLine;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.App.Kiosk;
using ScreeningKiosk.Screens;
using ScreeningKiosk.Simulator.Wires;
using ScreeningKiosk.Station;

namespace ScreeningKiosk.App.Commands;

/// <summary>With no command, the program is the kiosk.</summary>
internal static class KioskCommand
{
    public static RootCommand Create()
    {
        Option<bool> windowed = SharedOptions.Windowed();
        Option<int?> scenePort = SharedOptions.ScenePort(
            "Show the screen to `simulate` on this port, and mark the sessions as simulated"
        );
        var root = new RootCommand(
            "Trail Making and visual search for a stroke clinic's screening station. With no command, starts the kiosk."
        )
        {
            SharedOptions.Data(),
            windowed,
            scenePort,
        };
        Array.ForEach([SharedOptions.Markers(), .. SharedOptions.Devices(), .. SharedOptions.Geometry()], root.Options.Add);
        root.SetAction(parsed =>
        {
            using IHost host = StationHost.Build(SharedOptions.DataFolderOf(parsed));
            Run(
                host,
                settings => SharedOptions.Override(settings, parsed),
                parsed.GetValue(windowed),
                parsed.GetValue(scenePort)
            );
        });
        return root;
    }

    private static void Run(IHost host, Func<StationSettings, StationSettings> overrides, bool windowed, int? scenePort)
    {
        (DataFolder folder, IClock clock, ILogger log) = (
            host.Get<DataFolder>(),
            host.Get<IClock>(),
            host.Get<ILogger<ClinicKiosk>>()
        );

        AppDomain.CurrentDomain.UnhandledException += (_, crash) => log.Crashed((Exception)crash.ExceptionObject);

        // A bad address is refused before the window covers the message.
        Workstation.CheckAddresses(overrides(host.Get<StationSettings>()), clock);
        using IDisposable claim = folder.Claim();
        using var window = KioskWindow.Open(windowed);
        log.KioskStarted(window.Display.Px.Width, window.Display.Px.Height);
        using SceneFeed? simulator = scenePort is { } port ? new SceneFeed(port) : null;
        var premises = new Premises(folder, clock, host.Get<TimeProvider>(), log)
        {
            Overrides = overrides,
            Simulator = simulator,
            Drives = Places.PluggedIn,
        };
        using var shell = new KioskShell(premises, window.Display);
        using var watchdog = new Watchdog();
        window.Run(shell, clock, watchdog.FrameShown);
        if (shell.Problem is { } problem)
        {
            throw problem;
        }
    }
}
