namespace ScreeningKiosk.Simulator.Wires;

/// <summary>The 2diy board's firmware on a pseudo-terminal. Its encoders are always true, so parking changes nothing.</summary>
internal sealed class HaplyWire(string portPath, ViewingGeometry geometry) : Wire
{
    private const double ArmMm = 50;
    private const double ForearmMm = 70;
    private const double BaseMm = 20;

    private readonly byte[] buffer = new byte[4096];
    private readonly List<byte> heard = [];
    private byte[] heldBack = [];
    private PseudoTerminal? port;
    private PointMm position;
    private bool isSetUp;

    /// <summary>The largest torque that was ever asked for.</summary>
    public double LargestTorque { get; private set; }

    public override void Dispose()
    {
        port?.Dispose();
        port = null;
        isSetUp = false;
        heard.Clear();
    }

    protected override void Transmit(double nowMs, IReadOnlyList<Sample> gaze, IReadOnlyList<Sample> hand)
    {
        if (Active == Fault.HangUp)
        {
            Dispose();
            return;
        }

        position = hand.Count > 0 ? hand[^1].Position : position;
        port ??= new PseudoTerminal(portPath);
        port.Write(Active == Fault.EndlessLine ? RandomBytes(200) : heldBack);
        heldBack = [];
        heard.AddRange(buffer.AsSpan(0, port.Read(buffer)));
        while (
            heard.Count > 0
            && heard[0] switch
            {
                1 => 26,
                2 => 10,
                _ => 2,
            }
                is var length
            && heard.Count >= length
        )
        {
            Obey([.. heard.Take(length)]);
            heard.RemoveRange(0, length);
        }
    }

    /// <summary>The angle of an arm whose forearm reaches the handle, with the elbow bent outwards.</summary>
    private static float ArmDeg(PointMm handle, int side)
    {
        double distance = handle.DistanceTo(default);
        double bend = Math.Acos((ArmMm * ArmMm + distance * distance - ForearmMm * ForearmMm) / (2 * ArmMm * distance));
        return (float)double.RadiansToDegrees(Math.Atan2(handle.Y, handle.X) + side * bend);
    }

    private void Obey(byte[] message)
    {
        isSetUp = message[0] == 1 || (isSetUp && message[0] == 2);
        if (message[0] != 2 || !isSetUp)
        {
            return;
        }

        LargestTorque = Math.Max(
            LargestTorque,
            Math.Max(Math.Abs(BitConverter.ToSingle(message, 2)), Math.Abs(BitConverter.ToSingle(message, 6)))
        );
        PointMm handle =
            Active == Fault.Nan ? new(double.NaN, double.NaN) : new PointMm(BaseMm / 2, 70) - position * (90 / geometry.WidthMm);
        byte[] reply =
        [
            message[1],
            .. BitConverter.GetBytes(ArmDeg(handle, 1)),
            .. BitConverter.GetBytes(ArmDeg(handle - new PointMm(BaseMm, 0), -1)),
        ];
        heldBack = Active == Fault.Split ? reply[4..] : [];
        port!.Write(
            Active switch
            {
                Fault.Silence or Fault.EndlessLine => [],
                Fault.Garbage => RandomBytes(Noise.Next(1, 30)),
                Fault.Split => reply[..4],
                Fault.Merge => [.. reply, .. reply],
                _ => reply,
            }
        );
    }
}
