using System.Numerics;

namespace ScreeningKiosk.Analysis.Gaze.Precise;

/// <summary>Gaze that slides further than the fovea reaches has not fixated one thing. Its still parts stay fixations.</summary>
internal sealed class Slides(GazeTrace trace, EyeMotion motion, StepFinder steps, GazeLabel[] labels)
{
    // Ours, all.
    private const float LongestSlideDeg = 2;
    private const float SlidingDegS = 4;
    private const int HalfWindowBins = 2;
    private const double EndMs = 50;
    private const double ShortestRestMs = 60;

    // Noise alone seldom moves a bin so many of its standard deviations from another.
    private const float NoiseReach = 4.5f;

    private readonly int bin = trace.SamplesIn(PositionNoise.BinMs);

    public void Mark(Stretch fixation)
    {
        if (SlideDeg(fixation) <= LongestSlideDeg)
        {
            return;
        }

        // A slide raises the estimate of the noise, so in quiet gaze it is not asked.
        int middle = fixation.Start + fixation.Length / 2;
        float noiseDeg = motion.IsNoisy(fixation) ? NoiseReach * MathF.Sqrt(steps.NoiseAt(middle).VarianceDeg2) : 0;
        if (SlideDeg(fixation) <= LongestSlideDeg + noiseDeg)
        {
            return;
        }

        MarkMoving(fixation, noiseDeg);
        foreach (Stretch rest in labels.Runs(GazeLabel.Fixation, fixation))
        {
            if (rest.Length * trace.IntervalMs < ShortestRestMs)
            {
                labels.Set(rest.Start, rest.End, GazeLabel.Unclassified);
            }
            else
            {
                CutSlowSlide(rest, LongestSlideDeg + noiseDeg);
            }
        }
    }

    private float SlideDeg(Stretch run)
    {
        int length = Math.Clamp(run.Length / 4, 1, trace.SamplesIn(EndMs));
        return Vector2.Distance(motion.Mean(run.Start, run.Start + length), motion.Mean(run.End - length, run.End));
    }

    private void MarkMoving(Stretch run, float noiseDeg)
    {
        Vector2[] bins = motion.Bins(run, bin);
        for (int i = 0; i < bins.Length; i++)
        {
            int from = Math.Max(0, i - HalfWindowBins);
            int to = Math.Min(bins.Length - 1, i + HalfWindowBins);
            double stillDeg = Math.Max(noiseDeg, SlidingDegS * (to - from) * bin * trace.IntervalMs / 1000);
            if (Vector2.Distance(bins[from], bins[to]) > stillDeg)
            {
                labels.Set(run.Start + i * bin, Math.Min(run.End, run.Start + (i + 1) * bin), GazeLabel.Unclassified);
            }
        }
    }

    /// <summary>One sample without a label parts two fixations.</summary>
    private void CutSlowSlide(Stretch rest, float longestDeg)
    {
        Vector2[] bins = motion.Bins(rest, bin);
        int first = 0;
        for (int i = 1; i < bins.Length - 1; i++)
        {
            if (Vector2.Distance(bins[first], bins[i]) > longestDeg)
            {
                labels[rest.Start + i * bin] = GazeLabel.Unclassified;
                first = i;
            }
        }
    }
}
