using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace ScreeningKiosk.Bridge.Kinarm;

/// <summary>Turns packets into samples. The robot's origin is the middle of the picture's near edge.</summary>
/// <param name="rateHz">What one step of the counter is worth, where packets carry no time.</param>
internal sealed class KinarmPackets(KinarmLayout layout, LinkContext context, DeviceRole role, double rateHz)
{
    // The robot marks lost gaze with about −100 m.
    private const double FarthestM = 5;

    // Packets have no checksum, but random bytes nearly always read as a number outside this range.
    private const double Finest = 1e-100;
    private const double Largest = 1e20;

    private readonly Unwrapper counter = new();
    private (double? TimeMs, PointMm? Position) lastGaze;

    public void Take(ReadOnlySpan<byte> packet, double arrivalMs)
    {
        if (packet.Length != layout.Size || IsNoise(packet))
        {
            context.Hand.Reject();
            return;
        }

        double? timeMs = 1000 * Value(packet, layout.Time) ?? CountMs(Value(packet, layout.Counter));
        if (role.HasFlag(DeviceRole.Hand))
        {
            context.Hand.Add(timeMs, arrivalMs, Place(packet, layout.X, layout.Y));
        }

        if (role.HasFlag(DeviceRole.Tracker))
        {
            TakeGaze(1000 * Value(packet, layout.GazeTime), timeMs, arrivalMs, Place(packet, layout.GazeX, layout.GazeY));
        }
    }

    private static double? Value(ReadOnlySpan<byte> packet, int? offset) =>
        offset is { } at ? BinaryPrimitives.ReadDoubleLittleEndian(packet[at..]) : null;

    private static bool IsNoise(double? value) =>
        Math.Abs(value ?? 0) is (> 0 and < Finest) or (> Largest and < double.PositiveInfinity);

    private bool IsNoise(ReadOnlySpan<byte> packet)
    {
        // A site's unused columns may hold anything, so a few odd values do not condemn a packet.
        ReadOnlySpan<double> values = layout.IsAllDoubles ? MemoryMarshal.Cast<byte, double>(packet) : [];
        int odd = 0;
        foreach (double value in values)
        {
            odd += IsNoise(value) ? 1 : 0;
        }

        return odd > values.Length / 8 || IsNoise(Value(packet, layout.X)) || IsNoise(Value(packet, layout.Y));
    }

    /// <summary>A Simulink counter is 32 bits wide, even when it is sent as a double.</summary>
    private double? CountMs(double? count) =>
        count is null ? null
        : count is >= 0 and < 1e15 ? counter.Unwrap((uint)(long)count) * 1000 / rateHz
        : double.NaN;

    /// <summary>The robot repeats each 500 Hz gaze sample to fill its 1000 Hz frames.</summary>
    private void TakeGaze(double? ownTimeMs, double? packetTimeMs, double arrivalMs, PointMm? position)
    {
        bool isRepeat = ownTimeMs is null ? position is not null && position == lastGaze.Position : ownTimeMs == lastGaze.TimeMs;
        lastGaze = (ownTimeMs, position);
        if (!isRepeat)
        {
            context.Gaze.AddGaze(
                ownTimeMs ?? packetTimeMs,
                arrivalMs,
                new HeadPose(position is not null, position is not null),
                position
            );
        }
    }

    private PointMm? Place(ReadOnlySpan<byte> packet, int? x, int? y) =>
        (Value(packet, x), Value(packet, y)) is (> -FarthestM and < FarthestM and var xM, > -FarthestM and < FarthestM and var yM)
            ? new PointMm(1000 * xM, 1000 * yM - context.Geometry.HeightMm / 2)
            : null;
}
