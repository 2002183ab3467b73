namespace ScreeningKiosk.Simulator.Wires;

/// <summary>
/// A 2diy and its firmware on a pseudo-terminal. Its encoders count from the parked position, and the set-up message turns
/// the counts into angles, so a driver that takes it for another model reads wrong places.
/// </summary>
internal sealed class HaplyWire(string portPath, ViewingGeometry geometry, string model) : Wire
{
    private readonly Machine machine = model switch
    {
        "1" => new(50, 70, 20, 70, 90, 13_824, [new(IsFirstArm: true, 180, 1), new(IsFirstArm: false, 0, 1)]),
        "2" => new(70, 90, 0, 100, 120, 10_752, [new(IsFirstArm: false, -61, 1), new(IsFirstArm: true, 241, -1)]),
        _ => new(70, 90, 38, 100, 120, 4880, [new(IsFirstArm: false, 12, -1), new(IsFirstArm: true, 168, -1)]),
    };

    private readonly byte[] buffer = new byte[4096];
    private readonly List<byte> heard = [];
    private byte[] heldBack = [];
    private PseudoTerminal? port;
    private PointMm position;
    private byte[]? setUp;

    /// <summary>The largest torque that was ever asked for.</summary>
    public double LargestTorque { get; private set; }

    public override void Dispose()
    {
        port?.Dispose();
        port = null;
        setUp = null;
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
    private double ArmDeg(PointMm handle, bool isFirst)
    {
        PointMm reach = isFirst ? handle : handle - new PointMm(machine.BaseMm, 0);
        double distance = reach.DistanceTo(default);
        double squares = machine.ArmMm * machine.ArmMm + distance * distance - machine.ForearmMm * machine.ForearmMm;
        double bend = Math.Acos(squares / (2 * machine.ArmMm * distance));
        return double.RadiansToDegrees(Math.Atan2(reach.Y, reach.X) + (isFirst ? bend : -bend));
    }

    private byte[] Reported(PointMm handle, int portIndex)
    {
        Encoder encoder = machine.Encoders[portIndex];
        double counts = encoder.Sign * (ArmDeg(handle, encoder.IsFirstArm) - encoder.ParkedDeg) / 360 * machine.CountsPerTurn;
        int sign = setUp![6 + portIndex] == 0 ? 1 : -1;
        float offsetDeg = BitConverter.ToSingle(setUp, 10 + 8 * portIndex);
        float countsPerTurn = BitConverter.ToSingle(setUp, 14 + 8 * portIndex);
        return BitConverter.GetBytes((float)(offsetDeg + sign * counts * 360 / countsPerTurn));
    }

    private void Obey(byte[] message)
    {
        if (message[0] != 2)
        {
            setUp = message[0] == 1 ? message : null;
            return;
        }

        if (setUp is null)
        {
            return;
        }

        LargestTorque = Math.Max(
            LargestTorque,
            Math.Max(Math.Abs(BitConverter.ToSingle(message, 2)), Math.Abs(BitConverter.ToSingle(message, 6)))
        );
        PointMm handle =
            Active == Fault.Nan
                ? new(double.NaN, double.NaN)
                : new PointMm(machine.BaseMm / 2, machine.MiddleMm) - position * (machine.SpanMm / geometry.WidthMm);
        byte[] reply = [message[1], .. Reported(handle, 0), .. Reported(handle, 1)];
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

    private sealed record Encoder(bool IsFirstArm, double ParkedDeg, int Sign);

    private sealed record Machine(
        double ArmMm,
        double ForearmMm,
        double BaseMm,
        double MiddleMm,
        double SpanMm,
        double CountsPerTurn,
        Encoder[] Encoders
    );
}
