namespace ScreeningKiosk.Analysis.Gaze;

internal static class GazeNoise
{
    private const int MostStepsRead = 2000;

    // Ours: long enough for a smoothing tracker to forget an error, and mostly within one fixation.
    private const double ForgottenMs = 67;
    private const double Quantile = 0.3;

    /// <summary>The SD along one axis of a still eye's measured place. Unlike the step, it also sees noise that wanders.</summary>
    public static double SpreadDeg(ReadOnlySpan<Sample> samples, ViewingGeometry geometry)
    {
        int lag = Math.Max(1, (int)Math.Round(ForgottenMs / SampleTiming.IntervalMs(samples)));
        List<double> angles = SortedAngles(samples, geometry, lag);

        // The distance between two such places has a Rayleigh distribution. A low quantile is clear of the saccades.
        return angles.Count > 0 ? angles[(int)(angles.Count * Quantile)] / Math.Sqrt(-4 * Math.Log(1 - Quantile)) : 0;
    }

    /// <summary>The median angle from one sample to the next. The eye is mostly still, so this is the tracker's noise.</summary>
    public static double StepDeg(ReadOnlySpan<Sample> samples, ViewingGeometry geometry)
    {
        List<double> steps = SortedAngles(samples, geometry, lag: 1);
        return steps.Count > 0 ? steps[steps.Count / 2] : 0;
    }

    private static List<double> SortedAngles(ReadOnlySpan<Sample> samples, ViewingGeometry geometry, int lag)
    {
        var angles = new List<double>();
        for (int i = lag; i < samples.Length; i += samples.Length / MostStepsRead + 1)
        {
            if (!samples[i].IsLost && !samples[i - lag].IsLost)
            {
                angles.Add(geometry.AngleDeg(samples[i - lag].Position, samples[i].Position));
            }
        }

        angles.Sort();
        return angles;
    }
}
