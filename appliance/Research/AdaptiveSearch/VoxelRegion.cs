using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using ScreeningKiosk.Analysis.Statistics;

namespace ScreeningKiosk.Research.AdaptiveSearch;

/// <summary>Reduces a brain region's voxels to one response, by section 2.7 of Leeds and Tarr 2016. A series has a value for each volume.</summary>
internal sealed class VoxelRegion
{
    /// <summary>A response is this many volumes, from one after the onset.</summary>
    public const int ResponseVolumes = 5;

    // The paper's block is two trials, of four volumes each.
    private const int VolumesBefore = 4;
    private const int HighestOrder = 3;

    // Ours: early in a run a cubic would take the response itself away, so each order needs this many volumes.
    private const int VolumesPerOrder = 16;

    private readonly double[] deviations;

    /// <param name="reference">Each voxel's series in the reference scan.</param>
    /// <param name="onsets">The volumes at which its stimuli appeared.</param>
    public VoxelRegion(double[][] reference, int[] onsets)
    {
        double[][] level = Array.ConvertAll(reference, Detrend);
        deviations = Array.ConvertAll(level, series => series.StandardDeviation());
        double[][][] responses = Array.ConvertAll(onsets, onset => Normalised(level, onset));
        Hrf = CreateVector
            .Dense(ResponseVolumes, volume => responses.Average(trial => trial.Average(voxel => voxel[volume])))
            .Normalize(2)
            .ToArray();
        Matrix<double> patterns = CreateMatrix.DenseOfRowArrays(responses.Select(Pattern));
        Vector<double> means = patterns.ColumnSums() / patterns.RowCount;
        Matrix<double> centred = patterns.MapIndexed((_, voxel, value) => value - means[voxel], Zeros.Include);
        Weights = Eigen.Leading(centred.TransposeThisAndMultiply(centred), 1)[0].Vector;
    }

    /// <summary>The region's mean response, of length 1.</summary>
    public double[] Hrf { get; }

    /// <summary>The first principal component of the reference's patterns.</summary>
    public double[] Weights { get; }

    /// <summary>The volumes on whose mean a response is centred.</summary>
    public static Range BlockOf(int onset) => Math.Max(0, onset - VolumesBefore)..(onset + 1 + ResponseVolumes);

    /// <param name="run">Each voxel's series in this run so far.</param>
    public double Response(double[][] run, int onset) =>
        Pattern(Normalised(Array.ConvertAll(run, Detrend), onset)).Zip(Weights, (value, weight) => value * weight).Sum();

    private static double[] Detrend(double[] series)
    {
        double[] times = Generate.LinearSpaced(series.Length, -1, 1);
        double[] trend = Fit.Polynomial(times, series, Math.Min(HighestOrder, series.Length / VolumesPerOrder));
        return [.. series.Select((value, volume) => value - Polynomial.Evaluate(times[volume], trend))];
    }

    /// <summary>Less the block's mean, over the reference's SD. A voxel that never changed counts for nothing.</summary>
    private double[][] Normalised(double[][] voxels, int onset) =>
        [
            .. voxels.Select(
                (series, voxel) =>
                {
                    double mean = series[BlockOf(onset)].Average();
                    return Array.ConvertAll(series[(onset + 1)..(onset + 1 + ResponseVolumes)], value =>
                        deviations[voxel] > 1e-9 ? (value - mean) / deviations[voxel] : 0
                    );
                }
            ),
        ];

    private double[] Pattern(double[][] response) =>
        Array.ConvertAll(response, voxel => voxel.Zip(Hrf, (value, weight) => value * weight).Sum());
}
