namespace ScreeningKiosk.Simulator.Wires;

/// <summary>A simulated device: it takes true samples and speaks a real protocol, with a clock of its own and faults on demand.</summary>
internal abstract class Wire : IDisposable
{
    // Real devices have been on for a while.
    private const double StartsAtMs = 712_345;

    private volatile Fault wanted;
    private (double HostMs, double DeviceMs, double Rate)? clock;

    /// <summary>May be set from any thread. It takes effect at the next <see cref="Step"/>.</summary>
    public Fault Fault
    {
        get => wanted;
        set => wanted = value;
    }

    /// <summary>How fast the clock runs under <see cref="Fault.Drift"/>.</summary>
    public double FastRate { get; set; } = 1 + 200e-6;

    protected Fault Active { get; private set; }

    protected Random Noise { get; } = Seeds.Random(1);

    public void Step(double nowMs, IReadOnlyList<Sample> gaze, IReadOnlyList<Sample> hand)
    {
        clock ??= (nowMs, StartsAtMs, 1);
        if (wanted is var next && next != Active)
        {
            clock = (nowMs, next == Fault.ClockReset ? 10 : DeviceMs(nowMs), next == Fault.Drift ? FastRate : 1);
            Active = next;
        }

        Transmit(nowMs, gaze, hand);
    }

    public abstract void Dispose();

    protected abstract void Transmit(double nowMs, IReadOnlyList<Sample> gaze, IReadOnlyList<Sample> hand);

    protected double DeviceMs(double hostMs) => clock is var (fromMs, deviceMs, rate) ? deviceMs + (hostMs - fromMs) * rate : 0;

    protected double HostMs(double deviceMs) => clock is var (fromMs, atMs, rate) ? fromMs + (deviceMs - atMs) / rate : 0;

    protected byte[] RandomBytes(int count)
    {
        byte[] bytes = new byte[count];
        Noise.NextBytes(bytes);
        return bytes;
    }
}
