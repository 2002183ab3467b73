using ScreeningKiosk.Research.AdaptiveSearch;

namespace ScreeningKiosk.Research.Scanner;

/// <summary>One region's voxels over the volumes of a run. A lost volume keeps its place in time.</summary>
/// <param name="voxels">Indices into the reference's grid.</param>
internal sealed class RegionSeries(int[] voxels)
{
    private readonly List<double[]?> volumes = [];

    /// <param name="volume">Null if it is lost. It is lost too if a part of the region is out of view.</param>
    public void Add(CorrectedVolume? volume)
    {
        double[]? values = volume is null ? null : Array.ConvertAll(voxels, volume.At);
        volumes.Add(values is not null && values.All(double.IsFinite) ? values : null);
    }

    public void Clear() => volumes.Clear();

    /// <summary>Whether all the volumes of the response to a stimulus are there.</summary>
    public bool HasResponseTo(int onset) =>
        onset + VoxelRegion.ResponseVolumes < volumes.Count
        && !volumes.GetRange(onset + 1, VoxelRegion.ResponseVolumes).Contains(null);

    /// <summary>Each voxel's series from volume <paramref name="first"/> on. For the trend's sake, a lost volume repeats the last.</summary>
    public double[][] From(int first)
    {
        double[] last = volumes.Skip(first).OfType<double[]>().First();
        var filled = new List<double[]>();
        foreach (double[]? values in volumes.Skip(first))
        {
            last = values ?? last;
            filled.Add(last);
        }

        return [.. voxels.Select((_, voxel) => filled.Select(values => values[voxel]).ToArray())];
    }
}
