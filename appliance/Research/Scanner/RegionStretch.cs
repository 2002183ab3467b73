using MathNet.Numerics.Statistics;
using ScreeningKiosk.Research.AdaptiveSearch;

namespace ScreeningKiosk.Research.Scanner;

/// <summary>A region over some volumes, without what is too large for a brain's response. The limits are ours.</summary>
internal sealed class RegionStretch
{
    // A spike is both this share of the region's level, and this many of its voxel's median deviations.
    private const double SpikeShare = 0.2;
    private const double SpikeInMedians = 10;

    private const double MostChangeOfBrightness = 0.03;

    private readonly RegionSample?[] volumes;
    private readonly bool[] hasSpike;

    /// <param name="volumes">Null where one is lost.</param>
    public RegionStretch(RegionSample?[] volumes)
    {
        this.volumes = volumes;
        double[][] voxels = ByVoxel([.. volumes.OfType<RegionSample>()]);
        double[] usual = Array.ConvertAll(voxels, series => series.Median());
        Level = usual.Mean();
        double[] limits =
        [
            .. voxels.Zip(usual, (series, middle) =>
                Math.Max(SpikeShare * Level, SpikeInMedians * series.Select(value => Math.Abs(value - middle)).Median())
            ),
        ];
        bool IsSpike(double value, int voxel) => Math.Abs(value - usual[voxel]) > limits[voxel];
        hasSpike = Array.ConvertAll(volumes, volume => volume is not null && volume.Values.Where(IsSpike).Any());
    }

    /// <summary>The region's usual brightness.</summary>
    public double Level { get; }

    /// <summary>Why the response to a stimulus cannot be believed; null if it can.</summary>
    public string? FlawOf(int onset)
    {
        Range response = (onset + 1)..(onset + 1 + VoxelRegion.ResponseVolumes);
        if (volumes[response].Contains(null))
        {
            return "one of its volumes is lost, or its region was out of view";
        }

        double[] brightness = [.. volumes[VoxelRegion.BlockOf(onset)].OfType<RegionSample>().Select(each => each.Brightness)];
        double change = (brightness.Max() - brightness.Min()) / Math.Abs(brightness.Median());
        if (change > MostChangeOfBrightness)
        {
            return $"the whole volume's brightness changed by {100 * change:0}% around it";
        }

        return hasSpike[response].Contains(true) ? "a voxel of its region has a spike or a dropout" : null;
    }

    /// <summary>Each voxel's series. For the trend's sake, a volume that is lost or has a spike repeats the last.</summary>
    public double[][] Series()
    {
        RegionSample?[] sound = [.. volumes.Select((volume, index) => hasSpike[index] ? null : volume)];
        RegionSample last = sound.OfType<RegionSample>().First();
        var filled = new List<RegionSample>();
        foreach (RegionSample? volume in sound)
        {
            last = volume ?? last;
            filled.Add(last);
        }

        return ByVoxel(filled);
    }

    private static double[][] ByVoxel(List<RegionSample> samples) =>
        samples.Count == 0
            ? []
            : [.. samples[0].Values.Select((_, voxel) => samples.Select(each => each.Values[voxel]).ToArray())];
}
