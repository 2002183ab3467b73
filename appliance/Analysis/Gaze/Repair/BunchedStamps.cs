namespace ScreeningKiosk.Analysis.Gaze;

/// <summary>Samples that are stamped on arrival come in bunches, and the time between bunches looks like lost gaze.</summary>
internal static class BunchedStamps
{
    // Ours, all.
    private const double LongestWaitMs = 120;
    private const double InBunchShare = 0.25;
    private const int FewestIntervals = 20;
    private const int MostSamplesJudged = 20_000;

    /// <summary>The true time between samples; null if the stamps are not bunched.</summary>
    public static double? IntervalMs(ReadOnlySpan<Sample> samples)
    {
        var intervals = new List<double>();
        for (int i = 1; i < Math.Min(samples.Length, MostSamplesJudged); i++)
        {
            intervals.Add(samples[i].TimeMs - samples[i - 1].TimeMs);
        }

        intervals.RemoveAll(interval => interval > LongestWaitMs);
        if (intervals.Count < FewestIntervals)
        {
            return null;
        }

        double meanMs = intervals.Average();
        return intervals.Count(interval => interval < InBunchShare * meanMs) > intervals.Count / 3 ? meanMs : null;
    }

    /// <summary>The last of a bunch waited least, so it keeps its time.</summary>
    public static void Spread(Span<Sample> samples, double intervalMs)
    {
        for (int start = 0, end; start < samples.Length; start = end)
        {
            end = start + 1;
            while (end < samples.Length && samples[end].TimeMs - samples[end - 1].TimeMs < InBunchShare * intervalMs)
            {
                end++;
            }

            double lastMs = samples[end - 1].TimeMs;
            double stepMs =
                start == 0 ? intervalMs : Math.Min(1.5 * intervalMs, (lastMs - samples[start - 1].TimeMs) / (end - start));
            for (int i = start; i < end - 1; i++)
            {
                samples[i] = samples[i] with { TimeMs = Math.Round(lastMs - (end - 1 - i) * stepMs, 3) };
            }
        }
    }
}
