using Microsoft.Extensions.Hosting.Systemd;

namespace ScreeningKiosk.App.Hosting;

/// <summary>Tells systemd that frames are still being drawn, so that it restarts a kiosk that hangs. Elsewhere it does nothing.</summary>
internal sealed class Watchdog : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    private readonly SystemdNotifier systemd = new();
    private readonly Timer timer;
    private bool hasDrawn;
    private bool isReady;

    public Watchdog() => timer = new Timer(_ => Report());

    public void FrameShown()
    {
        Volatile.Write(ref hasDrawn, true);
        if (!isReady && systemd.IsEnabled)
        {
            isReady = true;
            systemd.Notify(ServiceState.Ready);
            timer.Change(Interval, Interval);
        }
    }

    public void Dispose() => timer.Dispose();

    private void Report()
    {
        if (Interlocked.Exchange(ref hasDrawn, false))
        {
            systemd.Notify(new ServiceState("WATCHDOG=1"));
        }
    }
}
