using ScreeningKiosk.Research.AdaptiveSearch;

namespace ScreeningKiosk.Research.Scanner;

/// <summary>What is learnt before the loop starts: the volume that all others are aligned to, and how each region responds.</summary>
/// <param name="Voxels">For each search, its region.</param>
internal sealed record ReferenceScan(Realigner Realigner, int[][] Voxels, VoxelRegion[] Regions, List<string> Warnings)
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

        int[][] voxels = RegionMask.Read(maskPath, reader.Header.Grid);
        RegionSeries[] series = Array.ConvertAll(voxels, region => new RegionSeries(region));
        var scan = new RealignedScan(reader, path);
        foreach (Volume volume in reader.Volumes())
        {
            CorrectedVolume? corrected = scan.Align(volume) is { } motion ? new(volume, motion, volume.Grid) : null;
            Array.ForEach(series, region => region.Add(corrected));
        }

        VoxelRegion[] regions = [.. series.Select((region, search) => Learn(region, search, onsets, path))];
        return new ReferenceScan(scan.Realigner!, voxels, regions, scan.Warnings());
    }

    private static VoxelRegion Learn(RegionSeries series, int search, int[] onsets, string path)
    {
        int[] whole = Array.FindAll(onsets, series.HasResponseTo);
        if (whole.Length < 2)
        {
            throw new BadInputException(
                path,
                $"region {search + 1} has fewer than two whole responses: volumes cannot be aligned, or its voxels have no value",
                "Check the scan with realign, and keep the region away from the edge"
            );
        }

        double[][] voxels = series.From(0);
        if (voxels.All(values => values.Min() == values.Max()))
        {
            throw new BadInputException(path, $"region {search + 1} never changes", "Check that it lies in the brain");
        }

        return new VoxelRegion(voxels, whole);
    }
}
