using System.Numerics;

namespace ScreeningKiosk.Analysis.Gaze.Precise;

/// <summary>
/// How far the measured gaze strays while the eye is still. A tracker that smooths has noise that wanders: neighbouring samples
/// share their error, so a mean of many is far less certain than their steps suggest.
/// </summary>
/// <param name="VarianceDeg2">Of one bin, along one axis.</param>
/// <param name="LongRunDeg2">The variance of a mean of n bins, times n.</param>
internal readonly record struct PositionNoise(float VarianceDeg2, float LongRunDeg2)
{
    /// <summary>Positions are judged in bins of this length, so that every rate looks like 60 Hz.</summary>
    public const double BinMs = 1000.0 / 60;

    // Real low-cost trackers have forgotten an error after four such bins.
    private const int Lags = 4;
    private const int MostPairs = 360;
    private const double ReachMs = 3000;
    private const int FewestPairs = 8;

    // Low, since the pairs still span the saccades that speed has missed.
    private const double Quantile = 0.4;
    private const float LeastDeg2 = 1e-4f;

    /// <summary>From the samples labelled as fixation within a few seconds of this one.</summary>
    public static PositionNoise Around(int index, GazeTrace trace, EyeMotion motion, GazeLabel[] labels)
    {
        int bin = trace.SamplesIn(BinMs);
        int from = Math.Max(0, index - trace.SamplesIn(ReachMs));
        int to = Math.Min(trace.Count, index + trace.SamplesIn(ReachMs));
        Span<float> squares = stackalloc float[MostPairs];
        Span<float> halfVariance = stackalloc float[Lags];
        for (int lag = 1; lag <= Lags; lag++)
        {
            int count = 0;
            for (int i = from; i + (lag + 1) * bin <= to && count < MostPairs; i += bin)
            {
                if (!labels.AsSpan(i, (lag + 1) * bin).ContainsAnyExcept(GazeLabel.Fixation))
                {
                    squares[count++] = Vector2.DistanceSquared(
                        motion.Mean(i, i + bin),
                        motion.Mean(i + lag * bin, i + (lag + 1) * bin)
                    );
                }
            }

            // For normal noise the squared distance is exponential, with a mean of four times the value sought.
            squares[..count].Sort();
            float before = lag > 1 ? halfVariance[lag - 2] : LeastDeg2;
            float found = count < FewestPairs ? 0 : squares[(int)(count * Quantile)] / (float)(-4 * Math.Log(1 - Quantile));
            halfVariance[lag - 1] = Math.Max(before, found);
        }

        float variance = halfVariance[^1];
        float longRun = variance;
        foreach (float each in halfVariance)
        {
            longRun += 2 * (variance - each);
        }

        return new PositionNoise(variance, longRun);
    }
}
