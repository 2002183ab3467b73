using System.Runtime.CompilerServices;
using Microsoft.Win32.SafeHandles;
using ScreeningKiosk.Exchange.Text;

namespace ScreeningKiosk.Exchange.Gaze;

/// <summary>
/// Reads a large file of plain numbers on every core, straight into one array. At anything unusual it gives up, and the
/// general reader then reads the file or says what is wrong.
/// </summary>
internal sealed class QuickCsv(SafeFileHandle file, byte separator, int width, GazeColumns columns)
{
    public const int SmallestBytes = 4 << 20;

    private const int PartBytes = 1 << 20;
    private const int LongestLineBytes = 4096;
    private const int MostDigits = 15;

    private volatile bool hasFailed;

    public static Sample[]? TryRead(string path, Table table, GazeColumns columns)
    {
        long length = new FileInfo(path).Length;
        if (
            length is < SmallestBytes or > GuardedStream.MostBytes
            || table.Header.Line != 1
            || columns is not { Eyes.Length: 1, Confidence: < 0, Valid: < 0 }
        )
        {
            return null;
        }

        using SafeFileHandle file = File.OpenHandle(path, share: FileShare.ReadWrite);
        return new QuickCsv(file, (byte)table.Header.Separator, table.Width, columns).Read(
            (int)((length + PartBytes - 1) / PartBytes)
        );
    }

    /// <summary>An empty field is NaN. Few enough digits make a whole number that a double holds exactly, as in <see cref="PlainNumber"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryNumber(ReadOnlySpan<byte> text, ref int at, out double value)
    {
        bool isNegative = text[at] == '-';
        int start = isNegative ? at + 1 : at;
        int mark = -1;
        long whole = 0;
        for (at = start; ; at++)
        {
            uint digit = (uint)(text[at] - '0');
            if (digit <= 9)
            {
                whole = whole * 10 + digit;
            }
            else if (text[at] == '.' && mark < 0)
            {
                mark = at;
            }
            else
            {
                break;
            }
        }

        int digits = at - start - (mark < 0 ? 0 : 1);
        if (digits is 0 or > MostDigits)
        {
            value = double.NaN;
            return digits == 0;
        }

        value = (isNegative ? -1.0 : 1.0) * whole / PlainNumber.PowersOfTen[mark < 0 ? 0 : at - mark - 1];
        return true;
    }

    private Sample[]? Read(int parts)
    {
        int[] counts = new int[parts];
        EachPart(parts, (part, buffer) => counts[part] = LinesOf(part, buffer).Count((byte)'\n'));
        if (hasFailed || counts.Sum(count => (long)count) > SampleSeries.MostSamples)
        {
            return null;
        }

        int[] firsts = new int[parts + 1];
        for (int part = 0; part < parts; part++)
        {
            firsts[part + 1] = firsts[part] + counts[part];
        }

        Sample[] samples = LongArray.Of<Sample>(firsts[^1]);
        EachPart(parts, (part, buffer) =>
        {
            if (!TryParse(LinesOf(part, buffer), samples.AsSpan(firsts[part], counts[part])))
            {
                hasFailed = true;
            }
        });
        bool rises = firsts.All(first =>
            first == 0 || first == samples.Length || samples[first].TimeMs >= samples[first - 1].TimeMs
        );
        return rises && !hasFailed ? samples : null;
    }

    private void EachPart(int parts, Action<int, byte[]> work)
    {
        int taken = -1;
        Parallel.For(0, Environment.ProcessorCount, _ =>
        {
            byte[] buffer = new byte[PartBytes + LongestLineBytes + 1];
            try
            {
                while (!hasFailed && Interlocked.Increment(ref taken) is var part && part < parts)
                {
                    work(part, buffer);
                }
            }
            catch (IOException)
            {
                hasFailed = true;
            }
        });
    }

    /// <summary>The whole lines that follow a line end within the part, each with its own end. So the header is in none.</summary>
    private ReadOnlySpan<byte> LinesOf(int part, byte[] buffer)
    {
        int length = RandomAccess.Read(file, buffer.AsSpan(..^1), (long)part * PartBytes);
        if (length > 0 && length < buffer.Length - 1 && buffer[length - 1] != '\n')
        {
            buffer[length++] = (byte)'\n';
        }

        ReadOnlySpan<byte> text = buffer.AsSpan(0, length);
        int first = text.IndexOf((byte)'\n');
        int last = length <= PartBytes ? length - 1 : text[PartBytes..].IndexOf((byte)'\n') + PartBytes;
        if (first is < 0 or > LongestLineBytes || (length > PartBytes && last < PartBytes))
        {
            hasFailed = true;
            return [];
        }

        return text[(first + 1)..(last + 1)];
    }

    [MethodImpl(Compile.PerSample)]
    private bool TryParse(ReadOnlySpan<byte> text, Span<Sample> into)
    {
        (int x, int y) = columns.Eyes[0];
        double[] fields = new double[width];
        double lastMs = double.NegativeInfinity;
        int at = 0;
        foreach (ref Sample sample in into)
        {
            for (int column = 0; column < fields.Length; column++)
            {
                if (at == text.Length || !TryNumber(text, ref at, out fields[column]))
                {
                    return false;
                }

                bool isLast = column == fields.Length - 1;
                if (isLast && text[at] == '\r')
                {
                    at++;
                }

                if (text[at++] != (isLast ? '\n' : separator))
                {
                    return false;
                }
            }

            double timeMs = ColumnReader.Milliseconds(fields[columns.Time], columns);
            if (!(timeMs >= lastMs && Math.Abs(timeMs) < SampleSeries.LatestMs))
            {
                return false;
            }

            lastMs = timeMs;
            sample = new Sample(timeMs, fields[x], fields[y]);
        }

        return true;
    }
}
