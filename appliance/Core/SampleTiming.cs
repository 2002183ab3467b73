namespace ScreeningKiosk.Core;

internal static class SampleTiming
{
    private const int MostIntervalsRead = 20_000;
    private const int MostIntervalsSorted = 1000;

    /// <summary>The usual time between samples, unmoved by gaps and by stamps rounded to whole milliseconds.</summary>
    public static double IntervalMs(ReadOnlySpan<Sample> samples)
    {
        var intervals = new List<double>();
        int stride = (samples.Length / MostIntervalsRead) | 1;
        for (int i = 1; i < samples.Length; i += stride)
        {
            intervals.Add(samples[i].TimeMs - samples[i - 1].TimeMs);
        }

        intervals.RemoveAll(interval => interval <= 0);
        if (intervals.Count == 0)
        {
            return 1;
        }

        // The median only has to tell an interval from a gap, so a few are enough.
        var few = new List<double>();
        for (int i = 0; i < intervals.Count; i += (intervals.Count / MostIntervalsSorted) | 1)
        {
            few.Add(intervals[i]);
        }

        few.Sort();
        double gapMs = 1.75 * few[(few.Count - 1) / 2];
        intervals.RemoveAll(interval => interval >= gapMs);
        return intervals.Average();
    }
}
