namespace ScreeningKiosk.Bridge;

/// <summary>Measures a stream's usual interval, and counts the samples that its gaps should have held.</summary>
internal sealed class RateMeter
{
    private const int Kept = 256;

    // Arrival times come in bursts, so there only a long hole is a gap.
    private const double ArrivalGapMs = 100;

    private readonly double[] recent = new double[Kept];
    private readonly double[] sorted = new double[Kept];
    private double gapMs = double.PositiveInfinity;
    private double usualSumMs;
    private long usualCount;
    private long count;
    private long owed;

    public double? IntervalMs => usualSumMs > 0 ? usualSumMs / usualCount : null;

    public long Missing { get; private set; }

    /// <param name="clocked">Whether the interval is from the device's own clock.</param>
    public void Add(double intervalMs, bool clocked)
    {
        // A burst right after a hole in arrivals holds the samples that seemed to be missing.
        if (!clocked && owed > 0 && intervalMs < IntervalMs / 2)
        {
            owed--;
            Found();
            return;
        }

        owed = intervalMs > gapMs ? SamplesIn(intervalMs) : 0;
        recent[count++ % Kept] = intervalMs;
        if (count <= 16 || count % Kept == 0)
        {
            Span<double> known = sorted.AsSpan(0, (int)Math.Min(count, Kept));
            recent.AsSpan(0, known.Length).CopyTo(known);
            known.Sort();
            gapMs = Math.Max(1.75 * known[known.Length / 2], clocked ? 0 : ArrivalGapMs);
        }

        if (intervalMs > gapMs)
        {
            AddGap(intervalMs);
        }
        else
        {
            usualSumMs = usualSumMs + intervalMs;
            usualCount = usualCount + 1;
        }
    }

    public void AddGap(double intervalMs) => Missing += SamplesIn(intervalMs);

    /// <summary>A sample that was counted as missing has come after all.</summary>
    public void Found() => Missing = Math.Max(0, Missing - 1);

    public long SamplesIn(double gapMs) => IntervalMs is { } usual ? Math.Max(0, (long)Math.Round(gapMs / usual) - 1) : 0;
}
