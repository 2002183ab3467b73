using System.Buffers;
using System.Diagnostics;
using System.IO.Compression;

namespace ScreeningKiosk.Storage;

/// <summary>
/// A chunk of samples, without loss: a version byte, then Brotli over the count and four columns of
/// variable-length integers (flags, the change in time step in µs, and the changes in x and y in µm).
/// </summary>
internal static class SampleCodec
{
    private const byte Version = 1;
    private const byte LostFlag = 1;
    private const byte LiftedFlag = 2;
    private const byte PressedFlag = 3;
    private const int LongestSampleBytes = 1 + 3 * 10;
    private const int Quality = 4;
    private const int WindowBits = 18;

    public static byte[] Encode(IReadOnlyList<Sample> samples)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(2 * LongestSampleBytes * (samples.Count + 1));
        using var writer = new BinaryWriter(new MemoryStream(buffer));
        writer.Write7BitEncodedInt(samples.Count);
        foreach (Sample sample in samples)
        {
            writer.Write(
                sample.IsLost ? LostFlag
                : sample.Lifted ? LiftedFlag
                : sample.Pressed ? PressedFlag
                : (byte)0
            );
        }

        IEnumerable<Sample> tracked = samples.Where(sample => !sample.IsLost);
        WriteColumn(writer, Differences(Differences(samples.Select(sample => Steps(sample.TimeMs)))));
        WriteColumn(writer, Differences(tracked.Select(sample => Steps(sample.XMm))));
        WriteColumn(writer, Differences(tracked.Select(sample => Steps(sample.YMm))));

        int plain = (int)writer.BaseStream.Position;
        byte[] chunk = BrotliEncoder.TryCompress(
            buffer.AsSpan(0, plain),
            buffer.AsSpan(plain),
            out int packed,
            Quality,
            WindowBits
        )
            ? [Version, .. buffer.AsSpan(plain, packed)]
            : throw new UnreachableException("Brotli never doubles its input");
        ArrayPool<byte>.Shared.Return(buffer);
        return chunk;
    }

    public static Sample[] Decode(byte[] chunk)
    {
        if (chunk is not [Version, ..])
        {
            throw new InvalidDataException("unknown chunk version");
        }

        using var brotli = new BrotliStream(new MemoryStream(chunk, 1, chunk.Length - 1), CompressionMode.Decompress);
        using var reader = new BinaryReader(new BufferedStream(brotli));
        byte[] flags = reader.ReadBytes(reader.Read7BitEncodedInt());
        int trackedCount = flags.Count(flag => flag != LostFlag);
        long[] times = Sums(Sums(ReadColumn(reader, flags.Length)));
        long[] xs = Sums(ReadColumn(reader, trackedCount));
        long[] ys = Sums(ReadColumn(reader, trackedCount));
        var samples = new Sample[flags.Length];
        for (int i = 0, tracked = 0; i < samples.Length; i++)
        {
            double timeMs = times[i] / Sample.StepsPerUnit;
            samples[i] =
                flags[i] == LostFlag
                    ? Sample.Lost(timeMs)
                    : new Sample(
                        timeMs,
                        xs[tracked] / Sample.StepsPerUnit,
                        ys[tracked++] / Sample.StepsPerUnit,
                        flags[i] == LiftedFlag,
                        flags[i] == PressedFlag
                    );
        }

        return samples;
    }

    private static long Steps(double value) => (long)Math.Round(value * Sample.StepsPerUnit);

    private static IEnumerable<long> Differences(IEnumerable<long> values)
    {
        long previous = 0;
        foreach (long value in values)
        {
            yield return value - previous;
            previous = value;
        }
    }

    private static long[] Sums(long[] values)
    {
        for (int i = 1; i < values.Length; i++)
        {
            values[i] += values[i - 1];
        }

        return values;
    }

    /// <summary>Zigzag coding keeps small negative numbers short.</summary>
    private static void WriteColumn(BinaryWriter writer, IEnumerable<long> values)
    {
        foreach (long value in values)
        {
            writer.Write7BitEncodedInt64((value << 1) ^ (value >> 63));
        }
    }

    private static long[] ReadColumn(BinaryReader reader, int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => reader.Read7BitEncodedInt64())
                .Select(zigzag => (zigzag >>> 1) ^ -(zigzag & 1)),
        ];
}
