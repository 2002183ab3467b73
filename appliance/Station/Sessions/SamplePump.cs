using ScreeningKiosk.Bridge;

namespace ScreeningKiosk.Station;

/// <summary>Advances the running task on a device's own thread as it delivers, so that a sample does not wait for the next frame.</summary>
internal sealed class SamplePump
{
    private readonly IClock clock;
    private volatile TaskRun? run;

    public SamplePump(List<Device> devices, IClock clock)
    {
        this.clock = clock;
        devices.ForEach(device => device.Arrived += Advance);
    }

    public TaskRun? Run
    {
        get => run;
        set => run = value;
    }

    private void Advance()
    {
        try
        {
            run?.Advance(clock.NowMs);
        }
        catch (Exception error) when (error is StationException or BadInputException)
        {
            // This is the disk's failure, not the device's. The next frame meets it too, and shows it.
            run = null;
        }
    }
}
