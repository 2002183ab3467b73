namespace ScreeningKiosk.Research.Scanner;

/// <param name="Brightness">Of the whole volume.</param>
internal sealed record RegionSample(double[] Values, double Brightness);

/// <summary>One region's voxels over the volumes of a run. A lost volume keeps its place in time.</summary>
/// <param name="voxels">Indices into the reference's grid.</param>
internal sealed class RegionSeries(int[] voxels)
{
    private readonly List<RegionSample?> volumes = [];

    /// <param name="volume">Null if it is lost. It is lost too if a part of the region is out of view.</param>
    public void Add(CorrectedVolume? volume)
    {
        RegionSample? sample = volume is null ? null : new(Array.ConvertAll(voxels, volume.At), volume.Brightness);
        volumes.Add(sample is not null && sample.Values.All(double.IsFinite) ? sample : null);
    }

    public void Clear() => volumes.Clear();

    public RegionStretch From(int first) => new([.. volumes.Skip(first)]);
}
