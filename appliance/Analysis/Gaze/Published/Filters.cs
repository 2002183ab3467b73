namespace ScreeningKiosk.Analysis.Gaze.Published;

internal static class Filters
{
    /// <summary>A second-order Butterworth filter run forward and back, so that it shifts nothing in time.</summary>
    public static double[] LowPass(ReadOnlySpan<double> values, double cutoffHz, double rateHz)
    {
        double[] filtered = values.ToArray();
        if (cutoffHz < 0.45 * rateHz)
        {
            double warped = Math.Tan(Math.PI * cutoffHz / rateHz);
            for (int pass = 0; pass < 2; pass++)
            {
                Butterworth(filtered, warped);
                filtered.AsSpan().Reverse();
            }
        }

        return filtered;
    }

    /// <summary>The Savitzky-Golay first derivative (quadratic fit), per second. The ends repeat their last value.</summary>
    public static double Slope(ReadOnlySpan<double> values, int at, int halfWindow, double intervalMs)
    {
        double sum = 0;
        double norm = 0;
        for (int k = 1; k <= halfWindow; k++)
        {
            sum += k * (values[Math.Min(at + k, values.Length - 1)] - values[Math.Max(at - k, 0)]);
            norm += 2 * k * k;
        }

        return sum / norm * 1000 / intervalMs;
    }

    /// <summary>The Savitzky-Golay second derivative (quadratic fit), per second squared.</summary>
    public static double Curvature(ReadOnlySpan<double> values, int at, int halfWindow, double intervalMs)
    {
        double meanSquare = halfWindow * (halfWindow + 1) / 3.0;
        double sum = 0;
        double norm = 0;
        for (int k = -halfWindow; k <= halfWindow; k++)
        {
            double weight = k * k - meanSquare;
            sum += weight * values[Math.Clamp(at + k, 0, values.Length - 1)];
            norm += weight * weight;
        }

        return 2 * sum / norm * 1e6 / (intervalMs * intervalMs);
    }

    private static void Butterworth(Span<double> values, double warped)
    {
        double norm = 1 / (1 + Math.Sqrt(2) * warped + warped * warped);
        double gain = warped * warped * norm;
        double a1 = 2 * (warped * warped - 1) * norm;
        double a2 = (1 - Math.Sqrt(2) * warped + warped * warped) * norm;
        double in1 = values[0];
        double in2 = values[0];
        double out1 = values[0];
        double out2 = values[0];
        foreach (ref double value in values)
        {
            double output = gain * (value + 2 * in1 + in2) - a1 * out1 - a2 * out2;
            in2 = in1;
            in1 = value;
            out2 = out1;
            out1 = output;
            value = output;
        }
    }
}
