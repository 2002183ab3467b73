using System.Buffers.Binary;

namespace ScreeningKiosk.Bridge.EyeLink;

/// <summary>The library's FSAMPLE. Gaze is in pixels from the top left.</summary>
internal readonly record struct EyeLinkSample(uint TimeMs, bool HalfMsLater, PointMm? LeftPx, PointMm? RightPx)
{
    public const short Type = 200;

    /// <summary>The library writes a union that is larger than a sample.</summary>
    public const int BufferBytes = 512;

    private const float Missing = -32768;
    private const ushort HasLeft = 0x8000;
    private const ushort HasRight = 0x4000;
    private const ushort AddHalfMs = 0x0002;

    public static EyeLinkSample Parse(ReadOnlySpan<byte> bytes)
    {
        ushort flags = BinaryPrimitives.ReadUInt16LittleEndian(bytes[6..]);
        return new EyeLinkSample(
            BinaryPrimitives.ReadUInt32LittleEndian(bytes),
            (flags & AddHalfMs) != 0,
            (flags & HasLeft) != 0 ? Gaze(bytes[48..], bytes[56..]) : null,
            (flags & HasRight) != 0 ? Gaze(bytes[52..], bytes[60..]) : null
        );
    }

    private static PointMm? Gaze(ReadOnlySpan<byte> x, ReadOnlySpan<byte> y) =>
        (BinaryPrimitives.ReadSingleLittleEndian(x), BinaryPrimitives.ReadSingleLittleEndian(y))
            is (> Missing and var across, > Missing and var down)
            ? new PointMm(across, down)
            : null;
}
