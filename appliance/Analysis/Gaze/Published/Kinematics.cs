namespace ScreeningKiosk.Analysis.Gaze.Published;

/// <summary>Angular speed and acceleration of the line of sight p, as |p × p′| / |p|², which holds at any tilt of the surface.</summary>
internal sealed class Kinematics
{
    // Singh et al. 2017.
    private const double CutoffHz = 20;

    // Ours: the paper gives no window.
    private const double HalfWindowMs = 5;

    // Ours: a jump this large that the next sample takes back is not an eye movement.
    private const double SpikeDeg = 0.5;

    private readonly GazeTrace trace;
    private readonly int halfWindow;

    public Kinematics(GazeTrace trace)
    {
        this.trace = trace;
        halfWindow = trace.SamplesIn(HalfWindowMs);
        SpeedDegS = new double[trace.Count];
        AccelerationDegS2 = new double[trace.Count];
        UnfilteredSpeedDegS = new float[trace.Count];
        foreach (Stretch stretch in trace.Stretches)
        {
            RemoveSpikes(stretch);
            Differentiate(stretch);
        }
    }

    /// <summary>After the low-pass filter.</summary>
    public double[] SpeedDegS { get; }

    /// <summary>The rate of change of <see cref="SpeedDegS"/>.</summary>
    public double[] AccelerationDegS2 { get; }

    /// <summary>For peak speeds, which the low-pass filter would halve.</summary>
    public float[] UnfilteredSpeedDegS { get; }

    public double UnfilteredAccelerationDegS2(Stretch stretch, int index) =>
        Angular(
            trace[index],
            Filters.Curvature(trace.XMm[stretch.Start..stretch.End], index - stretch.Start, halfWindow, trace.IntervalMs),
            Filters.Curvature(trace.YMm[stretch.Start..stretch.End], index - stretch.Start, halfWindow, trace.IntervalMs)
        );

    private void RemoveSpikes(Stretch stretch)
    {
        for (int i = stretch.Start + 1; i < stretch.End - 1; i++)
        {
            PointMm before = trace[i - 1];
            PointMm here = trace[i];
            PointMm after = trace[i + 1];
            if (
                Math.Min(here.DistanceTo(before), here.DistanceTo(after)) > 2 * before.DistanceTo(after)
                && trace.Geometry.AngleDeg(before, here) > SpikeDeg
            )
            {
                (trace.XMm[i], trace.YMm[i]) = before.Towards(after, 0.5);
            }
        }
    }

    private void Differentiate(Stretch stretch)
    {
        ReadOnlySpan<double> rawX = trace.XMm[stretch.Start..stretch.End];
        ReadOnlySpan<double> rawY = trace.YMm[stretch.Start..stretch.End];
        double[] x = Filters.LowPass(rawX, CutoffHz, 1000 / trace.IntervalMs);
        double[] y = Filters.LowPass(rawY, CutoffHz, 1000 / trace.IntervalMs);
        Span<double> speed = SpeedDegS.AsSpan(stretch.Start, stretch.Length);
        for (int i = 0; i < stretch.Length; i++)
        {
            speed[i] = Angular(new PointMm(x[i], y[i]), Slope(x, i), Slope(y, i));
            UnfilteredSpeedDegS[stretch.Start + i] = (float)Angular(trace[stretch.Start + i], Slope(rawX, i), Slope(rawY, i));
        }

        for (int i = 0; i < stretch.Length; i++)
        {
            AccelerationDegS2[stretch.Start + i] = Slope(speed, i);
        }
    }

    private double Slope(ReadOnlySpan<double> values, int at) => Filters.Slope(values, at, halfWindow, trace.IntervalMs);

    private double Angular(PointMm at, double xRate, double yRate)
    {
        Vector3D sight = trace.Geometry.LineOfSight(at);
        return double.RadiansToDegrees(sight.Cross(new Vector3D(xRate, yRate, 0)).Length() / sight.Dot(sight));
    }
}
