using System.Runtime.CompilerServices;

namespace ScreeningKiosk.Exchange.Gaze;

/// <summary>Many programs write lost gaze as a constant, or repeat the last position. Either would pass for a fixation.</summary>
internal static class LostCodes
{
    // Ours, all. A real tracker's noise does not hold one value for so long.
    private const double ShortestFrozenMs = 60;
    private const int FewestFrozen = 4;
    private const double LargestChance = 1e-9;

    // Beyond this share the file is made up, or filtered to its fixations.
    private const double MostFrozenShare = 0.6;

    private static readonly PointMm[] Codes = [new(0, 0), new(-1, -1)];

    /// <summary>In the file's own coordinates.</summary>
    public static bool IsCode(PointMm point) => point == Codes[0] || point == Codes[1];

    /// <summary>Marks them as lost, in place, and says so.</summary>
    public static GazeFile Remove(GazeFile file)
    {
        int count = RemoveCornerCodes(file) + RemoveFrozen(file.Samples);
        return count == 0
            ? file
            : file.Warn($"{count} samples hold a code such as 0,0 or repeat one position exactly, and are read as lost");
    }

    /// <summary>Where the origin is the screen's centre, 0,0 is a real place.</summary>
    [MethodImpl(Compile.PerSample)]
    private static int RemoveCornerCodes(GazeFile file)
    {
        if (file.Pixels is not { } grid || grid.ToMm(0, 0).X > -file.Geometry.WidthMm / 4)
        {
            return 0;
        }

        PointMm zero = grid.ToMm(Codes[0].X, Codes[0].Y);
        PointMm minusOne = grid.ToMm(Codes[1].X, Codes[1].Y);
        int count = 0;
        foreach (ref Sample sample in file.Samples.AsSpan())
        {
            if ((sample.XMm == zero.X && sample.YMm == zero.Y) || (sample.XMm == minusOne.X && sample.YMm == minusOne.Y))
            {
                sample = Sample.Lost(sample.TimeMs);
                count++;
            }
        }

        return count;
    }

    [MethodImpl(Compile.PerSample)]
    private static int RemoveFrozen(Sample[] samples)
    {
        int shortest = Math.Max(FewestFrozen, (int)(ShortestFrozenMs / SampleTiming.IntervalMs(samples)));
        var runs = new List<(int Start, int Length)>();
        int tracked = 0;
        int briefRepeats = 0;
        for (int start = 0, end; start < samples.Length; start = end)
        {
            end = start + 1;
            while (end < samples.Length && samples[end].XMm == samples[start].XMm && samples[end].YMm == samples[start].YMm)
            {
                end++;
            }

            if (samples[start].IsLost)
            {
                continue;
            }

            tracked += end - start;
            if (end - start >= shortest)
            {
                runs.Add((start, end - start));
            }
            else
            {
                briefRepeats += end - start - 1;
            }
        }

        int frozen = runs.Sum(run => run.Length);
        if (frozen > MostFrozenShare * tracked)
        {
            return 0;
        }

        // Positions in whole pixels repeat by chance.
        double repeatChance = (double)briefRepeats / Math.Max(1, tracked - frozen);
        runs.RemoveAll(run => Math.Pow(repeatChance, run.Length - 1) > LargestChance);
        foreach ((int start, int length) in runs)
        {
            foreach (ref Sample sample in samples.AsSpan(start, length))
            {
                sample = Sample.Lost(sample.TimeMs);
            }
        }

        return runs.Sum(run => run.Length);
    }
}
