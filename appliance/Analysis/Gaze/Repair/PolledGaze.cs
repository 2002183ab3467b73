namespace ScreeningKiosk.Analysis.Gaze;

/// <summary>A program that asks faster than the tracker measures writes each sample several times, and every step looks like a saccade.</summary>
internal static class PolledGaze
{
    // Ours, all. An eye that has just jumped so far does not stand exactly still.
    private const double JumpMm = 3;
    private const int FewestJumps = 5;
    private const double LeastRepeatedShare = 0.6;
    private const int MostSamplesJudged = 100_000;

    public static bool Is(ReadOnlySpan<Sample> samples)
    {
        int jumps = 0;
        int repeated = 0;
        for (int start = 1, end; start < Math.Min(samples.Length, MostSamplesJudged); start = end)
        {
            end = HeldGaze.EndOfRepeats(samples, start);
            if (samples[start].Position.DistanceTo(samples[start - 1].Position) > JumpMm && IsBrief(samples[start..end]))
            {
                jumps++;
                repeated += end - start > 1 ? 1 : 0;
            }
        }

        return jumps >= FewestJumps && repeated > LeastRepeatedShare * jumps;
    }

    /// <summary>Keeps the first of each. What is lost or held is left out, and so becomes a gap in time.</summary>
    public static Sample[] Thin(Sample[] samples)
    {
        var kept = new List<Sample>();
        for (int start = 0, end; start < samples.Length; start = end)
        {
            end = HeldGaze.EndOfRepeats(samples, start);
            if (!samples[start].IsLost && IsBrief(samples.AsSpan(start..end)))
            {
                kept.Add(samples[start]);
            }
        }

        return [.. kept];
    }

    private static bool IsBrief(ReadOnlySpan<Sample> repeats) => repeats[^1].TimeMs - repeats[0].TimeMs < HeldGaze.ShortestMs;
}
