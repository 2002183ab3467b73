using ScreeningKiosk.Bridge;
using ScreeningKiosk.Simulator.Wires;

namespace ScreeningKiosk.Tests.Bridge;

/// <summary>A driver facing its simulated device, which sends a sawtooth from whose x the true time of any sample can be read.</summary>
internal sealed class Bench : IDisposable
{
    public const double YMm = 30;

    public static readonly string[] Drivers =
    [
        "gazepoint",
        "eyelink",
        "tobii 1",
        "tobii 2",
        "lsl",
        "kinarm",
        "kinarm kiosk",
        "kinarm gaze",
        "haply",
    ];

    private readonly TempFolder folder = new();
    private readonly List<Sample> received = [];
    private readonly Thread sender;
    private volatile bool closing;
    private DeviceSet devices;

    public Bench(string driver, Fault fault = Fault.None, int variant = 0)
    {
        IsHand = driver is "kinarm" or "kinarm kiosk" or "haply";
        HasClock = driver is not ("kinarm" or "haply");
        var standIn = driver.Split(' ') switch
        {
            ["tobii", var major] => new StandIn("tobii", folder.Path, int.Parse(major)),
            ["eyelink" or "lsl"] => new StandIn(driver, folder.Path, variant),
            _ => null,
        };
        Address = driver switch
        {
            "gazepoint" or "kinarm" => $"{driver}://127.0.0.1:{Ports.Free()}",
            "kinarm kiosk" or "kinarm gaze" => $"kinarm://127.0.0.1:{Ports.Free()}?layout=kiosk",
            "haply" => $"haply://{folder["port"]}{(variant > 0 ? $"?model={variant}" : "")}",
            "eyelink" => $"eyelink://127.0.0.1?library={standIn.Path}",
            "lsl" => $"lsl://Pupil Gaze?x=norm_pos_x&y=norm_pos_y&confidence=0&yAxis=up&library={standIn.Path}",
            _ => $"tobii://?library={standIn.Path}",
        };
        Assert.SkipWhen(driver == "haply" && !OperatingSystem.IsLinux(), "pseudo-terminals need Linux");
        Wire = standIn ?? WireFactory.Create(new DeviceAddress(Address), ViewingGeometry.Reference);
        Wire.Fault = fault;
        Wire.Step(Clock.NowMs, [], []);
        sender = new Thread(Send) { IsBackground = true };
        sender.Start();
    }

    public HostClock Clock { get; } = new();

    public string Address { get; }

    public bool IsHand { get; }

    /// <summary>A device without one takes its sample as it sends it.</summary>
    public bool HasClock { get; }

    public Wire Wire { get; }

    public bool LooksAway { get; set; }

    public DeviceSource Source => (DeviceSource)devices.Hand ?? devices.Tracker;

    public Device Device => Source.Device;

    public List<Sample> Samples
    {
        get
        {
            Source.Drain(Clock.NowMs, received);
            return received;
        }
    }

    /// <summary>How much later a sample says it was taken than it was.</summary>
    public static double ClockErrorMs(Sample sample) => Math.IEEERemainder(sample.TimeMs - 5 * (sample.XMm + 100), 1000);

    public Bench Connect(string options = "")
    {
        devices = new DeviceSet(
            IsHand ? "none" : Address + options,
            IsHand ? Address + options : "pointer",
            Clock,
            ViewingGeometry.Reference,
            new LinkExtras(new SizePx(2560, 1440))
        );
        devices.Start();
        return this;
    }

    /// <summary>Waits for the first sample with a position that was taken after a time.</summary>
    public Sample FirstAfter(double timeMs)
    {
        Wait.Until(
            () => Samples is [.., { IsLost: false } last] && last.TimeMs > timeMs,
            $"data from {Address}: {Device.Status}"
        );
        return Samples.First(sample => sample.TimeMs > timeMs && !sample.IsLost);
    }

    public Bench Streaming()
    {
        FirstAfter(Clock.NowMs);
        Wait.Until(() => Device.Status.State == DeviceState.Streaming, "the state");
        return this;
    }

    public void Dispose()
    {
        devices?.Dispose();
        closing = true;
        sender.Join();
        Wire.Dispose();
        folder.Dispose();
    }

    private void Send()
    {
        for (var nextMs = (long)Clock.NowMs; !closing; Thread.Sleep(1))
        {
            var (nowMs, hand) = (Clock.NowMs, new List<Sample>());
            for (; nextMs <= nowMs; nextMs++)
            {
                hand.Add(new Sample(nextMs, (HasClock ? nextMs : nowMs) % 1000 / 5.0 - 100, YMm));
            }

            Wire.Step(
                nowMs,
                [
                    .. hand.Where(sample => sample.TimeMs % 2 == 0)
                        .Select(sample => LooksAway ? Sample.Lost(sample.TimeMs) : sample),
                ],
                hand
            );
        }
    }
}
