using Microsoft.Extensions.Logging;
using ScreeningKiosk.Simulator;

namespace ScreeningKiosk.Station;

/// <summary>Keeps the devices in step with the settings. Closing a tracker can take minutes, so that happens in the job that changed them.</summary>
internal sealed class DeviceHub : IDisposable
{
    private readonly Lock gate = new();
    private readonly SettingsStore settings;
    private readonly Func<StationSettings, Display, StationDevices> create;

    /// <param name="simulator">A virtual patient in another process who is to see the screen; null for a person.</param>
    public DeviceHub(SettingsStore settings, DataFolder folder, IClock clock, ILogger log, ISceneWatcher? simulator = null)
    {
        this.settings = settings;
        create = (now, display) => new StationDevices(now, display, folder, clock, log, simulator);
        Current = create(settings.Current, settings.Display);
        Current.Start();
        settings.Changed += Apply;
    }

    /// <summary>Never waits. During a change these are still the old devices.</summary>
    public StationDevices Current { get; private set; }

    /// <summary>For a session: waits until a change is over.</summary>
    public StationDevices Settled()
    {
        DrawingThread.MustNotWait();
        lock (gate)
        {
            return Current;
        }
    }

    public void Dispose() => Settled().Dispose();

    private void Apply()
    {
        lock (gate)
        {
            if (Current.Fit(settings.Current, settings.Display))
            {
                return;
            }

            // Made first, so that a refusal leaves the old ones working. Started last, since both may need one port.
            StationDevices next = create(settings.Current, settings.Display);
            Current.Dispose();
            next.Start();
            Current = next;
        }
    }
}
