using System.Numerics;
using System.Runtime.CompilerServices;

namespace ScreeningKiosk.Analysis.Gaze.Precise;

/// <summary>Gaze direction in degrees, its velocity, and how noisy that velocity is from moment to moment.</summary>
internal sealed class EyeMotion
{
    // Short enough to keep an oscillation's 25 ms period.
    private const double HalfWindowMs = 4;
    private const double HighRateIntervalMs = 3;
    private const double WidestHalfWindowMs = 16;
    private const double TolerableNoiseDegS = 10;

    // Gaze is noisy above either: the median speed, or the median step from sample to sample.
    private const float NoisyDegS = 10;
    private const double NoisyStepDeg = 0.06;

    // Many samples to a saccade tell it from flicker, so speed is trusted for longer.
    private const float HighRateNoisyDegS = 20;
    private const double SpikeDeg = 0.25;
    private const double NoiseBlockMs = 400;
    private const int NoiseSamples = 47;

    private readonly float[] noise;
    private readonly int noiseBlock;
    private readonly double noisyDegS;

    public EyeMotion(GazeTrace trace)
    {
        Deg = LongArray.Of<Vector2>(trace.Count);
        Velocity = LongArray.Of<Vector2>(trace.Count);
        SpeedDegS = LongArray.Of<float>(trace.Count);
        IsHighRate = trace.IntervalMs < HighRateIntervalMs;
        noisyDegS = IsHighRate ? HighRateNoisyDegS : Math.Min(NoisyDegS, 1000 * NoisyStepDeg / trace.IntervalMs);
        int halfWindow = HalfWindow(trace);
        Array.Fill(Deg, new Vector2(float.NaN));

        foreach (Stretch stretch in trace.Stretches)
        {
            Project(trace, stretch);
            RemoveSpikes(trace, stretch);
            if (IsHighRate)
            {
                TakeMedians(stretch);
            }

            Differentiate(stretch, halfWindow, trace.IntervalMs);
        }

        noiseBlock = Math.Max(NoiseSamples, trace.SamplesIn(NoiseBlockMs));
        noise = MedianSpeeds();
    }

    public bool IsHighRate { get; }

    public Vector2[] Deg { get; }

    public Vector2[] Velocity { get; }

    public float[] SpeedDegS { get; }

    /// <summary>The median speed round a sample. The eye is still for most of the time, so this is the tracker's noise.</summary>
    public float NoiseDegS(int index) => noise[index / noiseBlock];

    /// <summary>Speed alone cannot be trusted to find a small saccade here.</summary>
    public bool IsNoisy(Stretch run) => NoiseDegS(run.Start + run.Length / 2) > noisyDegS;

    public Vector2 Mean(int start, int end)
    {
        Vector2 sum = default;
        foreach (Vector2 place in Deg.AsSpan(start..end))
        {
            sum += place;
        }

        return sum / (end - start);
    }

    /// <summary>The means of so many samples at a time. The last may have fewer.</summary>
    public Vector2[] Bins(Stretch run, int samples)
    {
        var bins = new Vector2[(run.Length + samples - 1) / samples];
        for (int i = 0; i < bins.Length; i++)
        {
            bins[i] = Mean(run.Start + i * samples, Math.Min(run.End, run.Start + (i + 1) * samples));
        }

        return bins;
    }

    public int NoiseBlockEnd(int index) => (index / noiseBlock + 1) * noiseBlock;

    /// <summary>A noisy tracker gets a wider window, or its small saccades would drown.</summary>
    private static int HalfWindow(GazeTrace trace)
    {
        int half = trace.SamplesIn(HalfWindowMs);
        double stepDeg = trace.NoiseStepDeg;
        double NoiseSpeed() => stepDeg * 1000 / trace.IntervalMs / Math.Sqrt(2.0 * half * (half + 1) * (2 * half + 1) / 3);
        while (half < trace.SamplesIn(WidestHalfWindowMs) && NoiseSpeed() > TolerableNoiseDegS)
        {
            half++;
        }

        return half;
    }

    /// <summary>A stereographic map about the line to the surface's centre: it keeps directions, and angles to 5% at 25° out.</summary>
    [MethodImpl(Compile.PerSample)]
    private void Project(GazeTrace trace, Stretch stretch)
    {
        (Vector3D ahead, Vector3D right, Vector3D up) = trace.Geometry.Axes(default);
        for (int i = stretch.Start; i < stretch.End; i++)
        {
            Vector3D sight = trace.Geometry.LineOfSight(trace[i]);
            double scale = 360 / Math.PI / (sight.Length() + sight.Dot(ahead));
            Deg[i] = new Vector2((float)(sight.Dot(right) * scale), (float)(sight.Dot(up) * scale));
        }
    }

    [MethodImpl(Compile.PerSample)]
    private void RemoveSpikes(GazeTrace trace, Stretch stretch)
    {
        for (int i = stretch.Start + 1; i < stretch.End - 1; i++)
        {
            float jump = Math.Min((Deg[i] - Deg[i - 1]).LengthSquared(), (Deg[i] - Deg[i + 1]).LengthSquared());
            if (jump > SpikeDeg * SpikeDeg && jump > 4 * (Deg[i + 1] - Deg[i - 1]).LengthSquared())
            {
                Deg[i] = (Deg[i - 1] + Deg[i + 1]) / 2;
                (trace.XMm[i], trace.YMm[i]) = trace[i - 1].Towards(trace[i + 1], 0.5);
            }
        }
    }

    /// <summary>Video trackers flicker by a sample at a time. A median of three removes that and leaves a saccade's edges.</summary>
    [MethodImpl(Compile.PerSample)]
    private void TakeMedians(Stretch stretch)
    {
        Vector2 before = Deg[stretch.Start];
        for (int i = stretch.Start + 1; i < stretch.End - 1; i++)
        {
            (before, Deg[i]) = (
                Deg[i],
                Vector2.MinNative(
                    Vector2.MaxNative(Deg[i], Vector2.MinNative(before, Deg[i + 1])),
                    Vector2.MaxNative(before, Deg[i + 1])
                )
            );
        }
    }

    /// <summary>The Savitzky-Golay slope. The ends repeat their last value.</summary>
    [MethodImpl(Compile.PerSample)]
    private void Differentiate(Stretch stretch, int halfWindow, double intervalMs)
    {
        float scale = (float)(3000 / (intervalMs * halfWindow * (halfWindow + 1) * (2 * halfWindow + 1)));
        for (int i = stretch.Start; i < stretch.End; i++)
        {
            Vector2 sum = default;
            for (int k = 1; k <= halfWindow; k++)
            {
                sum += k * (Deg[Math.Min(i + k, stretch.End - 1)] - Deg[Math.Max(i - k, stretch.Start)]);
            }

            Velocity[i] = sum * scale;
            SpeedDegS[i] = Velocity[i].Length();
        }
    }

    private float[] MedianSpeeds()
    {
        float[] medians = new float[Deg.Length / noiseBlock + 1];
        Span<float> picked = stackalloc float[NoiseSamples];
        for (int block = 0; block < medians.Length; block++)
        {
            // A little of each neighbour is taken in, so that one long saccade cannot fill the window.
            int from = Math.Clamp(block * noiseBlock - noiseBlock / 2, 0, Math.Max(0, Deg.Length - 2 * noiseBlock));
            int length = Math.Min(2 * noiseBlock, Deg.Length - from);
            int count = 0;
            for (int k = 0; k < NoiseSamples && length > 0; k++)
            {
                int index = from + (int)((long)k * length / NoiseSamples);
                picked[count] = SpeedDegS[index];
                count += float.IsNaN(Deg[index].X) ? 0 : 1;
            }

            picked[..count].Sort();
            medians[block] = count > 0 ? picked[count / 2] : 0;
        }

        return medians;
    }
}
