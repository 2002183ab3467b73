using ScreeningKiosk.Research.AdaptiveSearch;

namespace ScreeningKiosk.Research.Scanner;

/// <summary>What is learnt before the loop starts: the volume that all others are aligned to, and how each region responds.</summary>
/// <param name="Voxels">For each search, its region.</param>
/// <param name="Warnings">Each begins with its file.</param>
internal sealed record ReferenceScan(Realigner Realigner, int[][] Voxels, LearntRegion[] Regions, List<string> Warnings)
{
    /// <param name="onsets">The volumes, from 0, during which the scan's stimuli appeared.</param>
    public static ReferenceScan Read(string path, int[] onsets, string maskPath)
    {
        using var reader = new NiftiReader(path);
        int latest = reader.Header.Volumes - 1 - VoxelRegion.ResponseVolumes;
        if (onsets.Distinct().Count() < 2 || onsets.Any(onset => onset < 0 || onset > latest))
        {
            throw new BadInputException(
                "--onsets",
                $"two or more are needed, each with {VoxelRegion.ResponseVolumes} volumes after it, and {path} has {reader.Header.Volumes}",
                "Count in volumes from 0, not in seconds"
            );
        }

        List<string> maskWarnings = [];
        int[][] voxels = RegionMask.Read(maskPath, reader.Header.Grid, maskWarnings);
        RegionSeries[] series = Array.ConvertAll(voxels, region => new RegionSeries(region));
        var scan = new RealignedScan(reader, path);
        foreach (Volume volume in reader.Volumes())
        {
            CorrectedVolume? corrected = scan.Align(volume) is { } motion ? new(volume, motion, volume.Grid) : null;
            Array.ForEach(series, region => region.Add(corrected));
        }

        LearntRegion[] regions = [.. series.Select((region, search) => LearntRegion.Of(region.From(0), onsets, search, path))];
        List<string> warnings =
        [
            .. scan.Warnings().Concat(Unresponsive(regions)).Select(warning => $"{path}: {warning}"),
            .. maskWarnings.Select(warning => $"{maskPath}: {warning}"),
        ];
        return new ReferenceScan(scan.Realigner!, voxels, regions, warnings);
    }

    private static IEnumerable<string> Unresponsive(LearntRegion[] regions) =>
        from region in regions.Index()
        where !region.Item.Responds
        select $"the region of search {region.Index + 1} shows no clear response at these onsets, so its answers may be noise or reversed; check the onsets and the region";
}
