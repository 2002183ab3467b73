using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ScreeningKiosk.Research;

/// <summary>What filtering a picture and filtering a volume have in common.</summary>
internal static class Convolution
{
    /// <summary>From −reach to reach, with a sum of 1.</summary>
    public static float[] Gaussian(double sigma, int reach)
    {
        double[] bell = [.. Enumerable.Range(-reach, 2 * reach + 1).Select(x => Math.Exp(-x * x / (2 * sigma * sigma)))];
        double sum = bell.Sum();
        return Array.ConvertAll(bell, height => (float)(height / sum));
    }

    /// <summary>Folds an index beyond either end back inside. The end itself is not repeated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Mirrored(int index, int length)
    {
        if (index >= 0 && index < length)
        {
            return index;
        }

        int period = Math.Max(1, 2 * length - 2);
        int within = Math.Abs(index) % period;
        return within < length ? within : period - within;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<float> sums, ReadOnlySpan<float> values, float weight)
    {
        Span<Vector<float>> wideSums = MemoryMarshal.Cast<float, Vector<float>>(sums);
        ReadOnlySpan<Vector<float>> wideValues = MemoryMarshal.Cast<float, Vector<float>>(values);
        for (int i = 0; i < wideSums.Length; i++)
        {
            wideSums[i] += wideValues[i] * weight;
        }

        for (int i = wideSums.Length * Vector<float>.Count; i < sums.Length; i++)
        {
            sums[i] += values[i] * weight;
        }
    }
}
