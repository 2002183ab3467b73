using System.Buffers.Binary;

namespace ScreeningKiosk.Bridge.Haply;

/// <summary>The 2diy firmware's messages. No method takes a torque, so none but zero can be sent.</summary>
/// <remarks>Sources: Device.java and Board.java in Haply's API, and Haply's firmware for the M3 board.</remarks>
internal sealed class HaplyProtocol(HaplyModel model)
{
    public const int ReplyBytes = 9;

    private const byte Id = 5;
    private const byte BothPorts = 0b11;

    private readonly HaplyPort[] ports = [model.Port1, model.Port2];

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
            .. ports.SelectMany(port => new[] { port.OffsetDeg, model.CountsPerTurn }).SelectMany(BitConverter.GetBytes),
        ];

    /// <summary>Null if the bytes are not a reply. There is no checksum, so only the ID and the range can tell.</summary>
    public static (double Port1, double Port2)? Angles(ReadOnlySpan<byte> reply)
    {
        double a = BinaryPrimitives.ReadSingleLittleEndian(reply[1..]);
        double b = BinaryPrimitives.ReadSingleLittleEndian(reply[5..]);
        return reply[0] != Id || IsNoise(a) || IsNoise(b) ? null : (a, b);
    }

    private static bool IsNoise(double degrees) => Math.Abs(degrees) is > 0 and < 1e-9 or > 720;
}
