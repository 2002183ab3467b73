using System.Runtime.CompilerServices;

namespace ScreeningKiosk.Analysis.Gaze;

/// <summary>Some trackers repeat the last position, or a constant, while the eye is lost. That would pass for a fixation.</summary>
internal sealed class HeldGaze
{
    // Ours, all. A real tracker's noise does not hold one value for so long.
    public const double ShortestMs = 60;

    private const int FewestSamples = 4;
    private const double LargestChance = 1e-9;

    // Longer than a saccade, so gaze that keeps changing for this long has noise.
    private const double LivelyMs = 200;
    private const double LeastLivelyShare = 0.05;

    private readonly List<(int Start, int Length)> runs = [];

    [MethodImpl(Compile.PerSample)]
    public HeldGaze(ReadOnlySpan<Sample> samples)
    {
        double intervalMs = SampleTiming.IntervalMs(samples);
        int shortest = Math.Max(FewestSamples, (int)(ShortestMs / intervalMs));
        int livelyLength = (int)(LivelyMs / intervalMs);
        int tracked = 0;
        int briefRepeats = 0;
        int changing = 0;
        int lively = 0;
        for (int start = 0, end; start < samples.Length; start = end)
        {
            end = EndOfRepeats(samples, start);
            if (samples[start].IsLost)
            {
                continue;
            }

            tracked += end - start;
            if (end - start >= shortest)
            {
                runs.Add((start, end - start));
                changing = 0;
                continue;
            }

            briefRepeats += end - start - 1;
            changing += end - start;
            lively += changing > livelyLength ? end - start : 0;
        }

        IsMeasured = lively > LeastLivelyShare * tracked;

        // Positions in whole pixels repeat by chance.
        double repeatChance = (double)briefRepeats / Math.Max(1, tracked - runs.Sum(run => run.Length));
        runs.RemoveAll(run => Math.Pow(repeatChance, run.Length - 1) > LargestChance);
    }

    /// <summary>False for gaze without noise, which is made up or filtered to its fixations.</summary>
    public bool IsMeasured { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int EndOfRepeats(ReadOnlySpan<Sample> samples, int start)
    {
        int end = start + 1;
        while (end < samples.Length && samples[end].XMm == samples[start].XMm && samples[end].YMm == samples[start].YMm)
        {
            end++;
        }

        return end;
    }

    /// <summary>Gives the number of samples that it marked.</summary>
    public int MarkLost(Span<Sample> samples)
    {
        foreach ((int start, int length) in runs)
        {
            foreach (ref Sample sample in samples.Slice(start, length))
            {
                sample = Sample.Lost(sample.TimeMs);
            }
        }

        return runs.Sum(run => run.Length);
    }
}
