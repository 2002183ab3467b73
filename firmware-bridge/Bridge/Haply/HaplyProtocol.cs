using System.Buffers.Binary;

namespace ScreeningKiosk.Bridge.Haply;

/// <summary>The 2diy firmware's messages. No method takes a torque, so none but zero can be sent.</summary>
internal sealed class HaplyProtocol(DeviceAddress address)
{
    public const int ReplyBytes = 9;

    private const byte Id = 5;
    private const byte BothPorts = 0b11;

    // In the order of the board's ports. The defaults are those of Haply's own examples.
    private readonly (byte Direction, float OffsetDeg)[] ports =
    [
        ((byte)(address.Number("direction1", 0, 1) ?? 0), (float)(address.Number("offset1", -360, 360) ?? 180)),
        ((byte)(address.Number("direction2", 0, 1) ?? 0), (float)(address.Number("offset2", -360, 360) ?? 0)),
    ];

    private readonly float countsPerTurn = (float)(address.Number("counts", 100, 1e6) ?? 13_824);
    private readonly bool swapped = address.Choice("swap", "no", "yes") == "yes";

    public static byte[] Reset => [0, 0];

    /// <summary>Asks for the angles, with both torques at zero.</summary>
    public static byte[] Poll => [2, Id, 0, 0, 0, 0, 0, 0, 0, 0];

    /// <summary>Also tells the encoders that the arms are now at their offsets.</summary>
    public byte[] SetUp() =>
        [
            1,
            Id,
            BothPorts,
            ports[0].Direction,
            ports[1].Direction,
            BothPorts,
            ports[0].Direction,
            ports[1].Direction,
            0,
            0,
            .. ports.SelectMany(port => new[] { port.OffsetDeg, countsPerTurn }).SelectMany(BitConverter.GetBytes),
        ];

    /// <summary>Null if the bytes are not a reply. There is no checksum, so only the ID and the range can tell.</summary>
    public (double FirstDeg, double SecondDeg)? Angles(ReadOnlySpan<byte> reply)
    {
        double a = BinaryPrimitives.ReadSingleLittleEndian(reply[1..]);
        double b = BinaryPrimitives.ReadSingleLittleEndian(reply[5..]);
        return reply[0] != Id || IsNoise(a) || IsNoise(b) ? null
            : swapped ? (b, a)
            : (a, b);
    }

    private static bool IsNoise(double degrees) => Math.Abs(degrees) is > 0 and < 1e-9 or > 720;
}
