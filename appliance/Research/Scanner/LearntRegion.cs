using MathNet.Numerics.Distributions;
using ScreeningKiosk.Research.AdaptiveSearch;

namespace ScreeningKiosk.Research.Scanner;

/// <summary>What the reference scan shows of one region.</summary>
/// <param name="Level">Its usual brightness there.</param>
/// <param name="Responds">False if its response has no shape that the onsets share.</param>
internal sealed record LearntRegion(VoxelRegion Region, double Level, bool Responds)
{
    // Ours.
    private const double Alpha = 0.01;

    /// <param name="search">From 0.</param>
    public static LearntRegion Of(RegionStretch scan, int[] onsets, int search, string path)
    {
        int[] whole = Array.FindAll(onsets, onset => scan.FlawOf(onset) is null);
        if (whole.Length < 2)
        {
            int flawed = onsets.Except(whole).First();
            throw new BadInputException(
                path,
                $"region {search + 1} has fewer than two whole responses: at onset {flawed}, {scan.FlawOf(flawed)}",
                "Check the scan with realign, and keep the region away from the edge"
            );
        }

        double[][] voxels = scan.Series();
        if (voxels.All(values => values.Min() == values.Max()))
        {
            throw new BadInputException(path, $"region {search + 1} never changes", "Check that it lies in the brain");
        }

        return new LearntRegion(new VoxelRegion(voxels, whole), scan.Level, ChanceOfShape(voxels, whole) < Alpha);
    }

    /// <summary>On the reference's scale, since a scanner may set its gain anew for each run.</summary>
    public double Response(RegionStretch run, int onset) => Region.Response(run.Series(), onset) * Level / run.Level;

    /// <summary>The P of an analysis of variance of the region's mean, by volume after the onset, within onsets.</summary>
    private static double ChanceOfShape(double[][] voxels, int[] onsets)
    {
        const int Length = 1 + VoxelRegion.ResponseVolumes;
        double[] Centred(int onset)
        {
            double[] means = [.. Enumerable.Range(onset, Length).Select(volume => voxels.Average(series => series[volume]))];
            return Array.ConvertAll(means, value => value - means.Average());
        }

        double[][] trials = Array.ConvertAll(onsets, Centred);
        double[] shape = [.. Enumerable.Range(0, Length).Select(volume => trials.Average(trial => trial[volume]))];
        double shared = trials.Length * shape.Sum(value => value * value);
        double rest = trials.Sum(trial => trial.Zip(shape, (value, mean) => Math.Pow(value - mean, 2)).Sum());
        int restDf = (Length - 1) * (trials.Length - 1);
        return Beta.CDF(restDf / 2.0, (Length - 1) / 2.0, rest / (rest + shared));
    }
}
