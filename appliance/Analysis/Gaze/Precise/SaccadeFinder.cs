using System.Numerics;

namespace ScreeningKiosk.Analysis.Gaze.Precise;

/// <summary>Finds saccades by speed, bounds them by direction, and follows the oscillation after each.</summary>
internal sealed class SaccadeFinder(GazeTrace trace, EyeMotion motion, Tuning tuning, GazeLabel[] labels)
{
    // Multiples of the noise's median speed. Noise alone passes the first about once in 30 million samples.
    private const float SaccadeNoise = 5;
    private const float EdgeNoise = 2;
    private const float WobbleNoise = 3;

    // The lens and iris swing with a period of about 25 ms, and the swings die within a few periods.
    private const double SwingMs = 14;
    private const double LongestWobbleMs = 80;
    private const double ShortestWobbleMs = 6;
    private const double SlowestSwingDegS = 10;

    // A swing that is faster than this and than the saccade before it is a new saccade.
    private const float FastestSwingDegS = 150;

    // A jump must last this long, and go further than the noise's speed would in the second time.
    private const double ShortestSaccadeMs = 8;
    private const double NoiseReachS = 0.04;
    private const double RestMs = 10;

    // A dip in speed to below this share of the peak separates the saccade from what follows.
    private const float DipShare = 0.2f;

    private readonly Vector2[] deg = motion.Deg;
    private readonly float[] speed = motion.SpeedDegS;

    public void Mark(Stretch stretch)
    {
        for (int free = stretch.Start, i = free; (i = NextFast(i, stretch.End)) < stretch.End; )
        {
            int peak = PeakFrom(i, stretch.End);
            var direction = Vector2.Normalize(motion.Velocity[peak]);
            int onset = Onset(peak, direction, free);
            int offset = Offset(peak, direction, stretch.End);
            int settled = WobbleEnd(offset, stretch.End, speed[peak]);
            i = Math.Max(offset, i + 1);
            if (IsJump(stretch, onset, offset, settled))
            {
                labels.AsSpan(onset..offset).Fill(GazeLabel.Saccade);
                labels.AsSpan(offset..settled).Fill(GazeLabel.Pso);
                i = free = settled;
            }
        }
    }

    private float Floor(double degS, float noiseMultiple, int index) =>
        Math.Max((float)degS, noiseMultiple * motion.NoiseDegS(index));

    private int NextFast(int from, int end)
    {
        for (int i = from; i < end; )
        {
            float threshold = Floor(tuning.SaccadeDegS, SaccadeNoise, i);
            for (int blockEnd = Math.Min(end, motion.NoiseBlockEnd(i)); i < blockEnd; i++)
            {
                if (speed[i] > threshold)
                {
                    return i;
                }
            }
        }

        return end;
    }

    private int PeakFrom(int start, int end)
    {
        int peak = start;
        float threshold = Floor(tuning.SaccadeDegS, SaccadeNoise, start);
        for (int i = start; i < end && speed[i] > Math.Max(threshold, DipShare * speed[peak]); i++)
        {
            peak = speed[i] > speed[peak] ? i : peak;
        }

        return peak;
    }

    private int Onset(int peak, Vector2 direction, int limit)
    {
        int onset = peak;
        float edge = Floor(tuning.OnsetDegS, EdgeNoise, peak);
        float fast = Floor(tuning.SaccadeDegS, SaccadeNoise, peak);
        while (onset > limit && (Vector2.Dot(motion.Velocity[onset - 1], direction) > edge || speed[onset - 1] > fast))
        {
            onset--;
        }

        return onset;
    }

    /// <summary>The first sample after the saccade: where the eye stops, turns back, or picks up speed again.</summary>
    private int Offset(int peak, Vector2 direction, int end)
    {
        int offset = peak + 1;
        float edge = Floor(tuning.OffsetDegS, EdgeNoise, peak);
        while (
            offset < end
            && Vector2.Dot(motion.Velocity[offset], direction) > edge
            && !(speed[offset] > speed[offset - 1] && speed[offset - 1] < DipShare * speed[peak])
        )
        {
            offset++;
        }

        // At high rates the turning sample itself is still the saccade's, as human coders have it.
        return Math.Min(end, offset + (motion.IsHighRate ? 1 : 0));
    }

    private int WobbleEnd(int offset, int end, float saccadePeak)
    {
        if (trace.IntervalMs > SwingMs / 2)
        {
            return offset;
        }

        int settled = offset;
        int swing = trace.SamplesIn(SwingMs);
        float threshold = Floor(SlowestSwingDegS, WobbleNoise, offset - 1);
        end = Math.Min(end, offset + trace.SamplesIn(LongestWobbleMs));
        for (int i = offset; i < end && i < settled + swing; i++)
        {
            if (speed[i] > Math.Max(saccadePeak, FastestSwingDegS))
            {
                return offset;
            }

            // The swings die away, so a late one must be faster to count.
            settled = speed[i] > threshold * (1 + (i - offset) * trace.IntervalMs / LongestWobbleMs) ? i + 1 : settled;
        }

        while (settled > offset && settled < end && speed[settled] < speed[settled - 1] && speed[settled] > threshold / 2)
        {
            settled++;
        }

        return (settled - offset) * trace.IntervalMs < ShortestWobbleMs ? offset : settled;
    }

    /// <summary>Flicker is brief and goes nowhere.</summary>
    private bool IsJump(Stretch stretch, int onset, int offset, int settled)
    {
        int rest = trace.SamplesIn(RestMs);
        Vector2 before = motion.Mean(Math.Max(stretch.Start, onset - rest), Math.Max(onset, stretch.Start + 1));
        Vector2 after = motion.Mean(Math.Min(settled, stretch.End - 1), Math.Min(stretch.End, settled + rest));
        float reachDeg = Math.Max(
            Vector2.Distance(before, after),
            Vector2.Distance(before, deg[Math.Min(offset, stretch.End - 1)])
        );
        return reachDeg >= Math.Max(tuning.SmallestSaccadeDeg, motion.NoiseDegS(onset) * NoiseReachS)
            && (offset - onset) * trace.IntervalMs >= ShortestSaccadeMs;
    }
}
