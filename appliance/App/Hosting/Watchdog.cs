using System.Net.Sockets;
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

    public void FrameShown(bool hasStarted)
    {
        Volatile.Write(ref hasDrawn, true);
        if (hasStarted && !isReady && systemd.IsEnabled)
        {
            isReady = true;
            Tell(ServiceState.Ready);
            timer.Change(Interval, Interval);
        }
    }

    public void Dispose() => timer.Dispose();

    private void Report()
    {
        if (Interlocked.Exchange(ref hasDrawn, false))
        {
            Tell(new ServiceState("WATCHDOG=1"));
        }
    }

    private void Tell(ServiceState state)
    {
        try
        {
            systemd.Notify(state);
        }
        catch (SocketException)
        {
            // The address may be left over from a parent process. Where systemd does listen, it acts on the silence.
        }
    }
}
