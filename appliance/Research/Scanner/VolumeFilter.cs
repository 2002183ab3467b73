using System.Runtime.CompilerServices;
using static ScreeningKiosk.Research.Convolution;

namespace ScreeningKiosk.Research.Scanner;

/// <summary>Convolution along each of a volume's axes in turn. Beyond an edge the volume is mirrored.</summary>
internal static class VolumeFilter
{
    /// <param name="kernels">One for each axis, of odd length.</param>
    public static float[] Apply(VoxelGrid grid, float[] values, float[][] kernels)
    {
        float[] alongRows = WithinRows(values, grid.Columns, kernels[0]);
        float[] inPlane = Across(alongRows, grid.Columns, grid.Rows, kernels[1]);
        return Across(inPlane, grid.Columns * grid.Rows, grid.Slices, kernels[2]);
    }

    /// <summary>A weighted mean of the voxels that have a value, and their share of the weight: null if none is missing.</summary>
    public static (float[] Values, float[]? Known) Blur(Volume volume, double[] sigmasInVoxels)
    {
        float[][] kernels = Array.ConvertAll(sigmasInVoxels, sigma => Gaussian(sigma, (int)Math.Ceiling(3 * sigma)));
        if (!Array.Exists(volume.Values, float.IsNaN))
        {
            return (Apply(volume.Grid, volume.Values, kernels), null);
        }

        float[] sums = Apply(volume.Grid, Array.ConvertAll(volume.Values, value => float.IsNaN(value) ? 0 : value), kernels);
        float[] known = Apply(volume.Grid, Array.ConvertAll(volume.Values, value => float.IsNaN(value) ? 0f : 1f), kernels);
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] /= Math.Max(known[i], 1e-9f);
        }

        return (sums, known);
    }

    [MethodImpl(Compile.PerSample)]
    private static float[] WithinRows(float[] values, int length, float[] kernel)
    {
        float[] result = new float[values.Length];
        float[] padded = new float[length + kernel.Length - 1];
        for (int start = 0; start < values.Length; start += length)
        {
            for (int i = 0; i < padded.Length; i++)
            {
                padded[i] = values[start + Mirrored(i - kernel.Length / 2, length)];
            }

            for (int tap = 0; tap < kernel.Length; tap++)
            {
                AddScaled(result.AsSpan(start, length), padded.AsSpan(tap, length), kernel[tap]);
            }
        }

        return result;
    }

    /// <summary>Along an axis of <paramref name="length"/> steps, each of which is <paramref name="stride"/> values long.</summary>
    [MethodImpl(Compile.PerSample)]
    private static float[] Across(float[] values, int stride, int length, float[] kernel)
    {
        float[] result = new float[values.Length];
        for (int line = 0; line < values.Length / stride; line++)
        {
            int step = line % length;
            for (int tap = 0; tap < kernel.Length; tap++)
            {
                int source = line - step + Mirrored(step + tap - kernel.Length / 2, length);
                AddScaled(result.AsSpan(line * stride, stride), values.AsSpan(source * stride, stride), kernel[tap]);
            }
        }

        return result;
    }
}
