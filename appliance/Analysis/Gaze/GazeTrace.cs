using System.Runtime.CompilerServices;

namespace ScreeningKiosk.Analysis.Gaze;

/// <summary>Indices start ≤ i &lt; end of a trace.</summary>
internal readonly record struct Stretch(int Start, int End)
{
    public int Length => End - Start;
}

/// <summary>
/// Gaze made ready for filtering: stretches of evenly spaced, tracked samples, with NaN between them.
/// A hole of a sample or two is bridged; a longer gap in time gets one NaN sample, so it counts as lost.
/// </summary>
internal sealed class GazeTrace
{
    // Ours: shorter than any saccade, so a bridged hole cannot hide one.
    private const double BridgedHoleMs = 20;

    // Ours: calibration error puts real looks at the edge this far outside the surface.
    private const double OffSurfaceMarginDeg = 10;

    private double[] timeMs;
    private double[] xMm;
    private double[] yMm;

    public GazeTrace(ReadOnlySpan<Sample> samples, ViewingGeometry geometry)
    {
        Geometry = geometry;
        IntervalMs = SampleTiming.IntervalMs(samples);
        int room = samples.Length + 16;
        timeMs = LongArray.Of<double>(room);
        xMm = LongArray.Of<double>(room);
        yMm = LongArray.Of<double>(room);
        NoiseStepDeg = GazeNoise.StepDeg(samples, geometry);
        Fill(samples);
    }

    public ViewingGeometry Geometry { get; }

    public double IntervalMs { get; }

    public double NoiseStepDeg { get; }

    public int Count { get; private set; }

    public List<Stretch> Stretches { get; } = [];

    public ReadOnlySpan<double> TimeMs => timeMs.AsSpan(0, Count);

    public Span<double> XMm => xMm.AsSpan(0, Count);

    public Span<double> YMm => yMm.AsSpan(0, Count);

    public PointMm this[int index] => new(xMm[index], yMm[index]);

    /// <summary>The number of samples nearest to a duration, and at least one.</summary>
    public int SamplesIn(double durationMs) => Math.Max(1, (int)Math.Round(durationMs / IntervalMs));

    /// <summary>The time at which the sample before <paramref name="index"/> ends.</summary>
    public double BoundaryMs(int index) => index < Count ? timeMs[index] : Math.Round(timeMs[Count - 1] + IntervalMs, 3);

    [MethodImpl(Compile.PerSample)]
    private void Fill(ReadOnlySpan<Sample> samples)
    {
        double marginMm = Geometry.EyeMm.Length() * Math.Tan(double.DegreesToRadians(OffSurfaceMarginDeg));
        double limitX = Geometry.WidthMm / 2 + marginMm;
        double limitY = Geometry.HeightMm / 2 + marginMm;
        double bridgeMs = Math.Max(BridgedHoleMs, 2.5 * IntervalMs);
        int last = -1;
        int stretchStart = 0;
        for (int i = 0; i < samples.Length; i++)
        {
            Sample sample = samples[i];
            if (!(Math.Abs(sample.XMm) <= limitX && Math.Abs(sample.YMm) <= limitY) || sample.IsLost)
            {
                continue;
            }

            if (last >= 0 && sample.TimeMs - samples[last].TimeMs <= bridgeMs)
            {
                Bridge(samples[last], sample);
            }
            else
            {
                CloseStretch(stretchStart, last >= 0);
                if (i > 0)
                {
                    Append(last < 0 ? samples[0].TimeMs : LossStartMs(samples, last), double.NaN, double.NaN);
                }

                stretchStart = Count;
            }

            Append(sample.TimeMs, sample.XMm, sample.YMm);
            last = i;
        }

        CloseStretch(stretchStart, last >= 0);
        if (last < samples.Length - 1)
        {
            Append(last < 0 ? samples[0].TimeMs : LossStartMs(samples, last), double.NaN, double.NaN);
            Append(samples[^1].TimeMs, double.NaN, double.NaN);
        }
    }

    private double LossStartMs(ReadOnlySpan<Sample> samples, int lastTracked)
    {
        double nextMs = samples[lastTracked + 1].TimeMs;
        return nextMs - samples[lastTracked].TimeMs < 1.5 * IntervalMs
            ? nextMs
            : Math.Round(samples[lastTracked].TimeMs + IntervalMs, 3);
    }

    private void CloseStretch(int start, bool isOpen)
    {
        if (isOpen)
        {
            Stretches.Add(new Stretch(start, Count));
        }
    }

    [MethodImpl(Compile.PerSample)]
    private void Bridge(Sample from, Sample to)
    {
        double holeMs = to.TimeMs - from.TimeMs;
        int steps = holeMs < 1.75 * IntervalMs ? 1 : (int)Math.Round(holeMs / IntervalMs);
        for (int step = 1; step < steps; step++)
        {
            PointMm between = from.Position.Towards(to.Position, (double)step / steps);
            Append(Math.Round(from.TimeMs + holeMs * step / steps, 3), between.X, between.Y);
        }
    }

    [MethodImpl(Compile.PerSample)]
    private void Append(double time, double x, double y)
    {
        if (Count == timeMs.Length)
        {
            int capacity = Count + Count / 2;
            Array.Resize(ref timeMs, capacity);
            Array.Resize(ref xMm, capacity);
            Array.Resize(ref yMm, capacity);
        }

        timeMs[Count] = time;
        xMm[Count] = x;
        yMm[Count] = y;
        Count++;
    }
}
