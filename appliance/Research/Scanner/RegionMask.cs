using ScreeningKiosk.Research.AdaptiveSearch;

namespace ScreeningKiosk.Research.Scanner;

/// <summary>Reads which of the reference's voxels belong to each search, from a volume of labels in the same world.</summary>
internal static class RegionMask
{
    public const int MostVoxels = 1000;

    private const string Remedy = "Label the regions 1 to 4, or one region 1 for all searches, and the rest 0";

    /// <summary>For each search, indices into <paramref name="grid"/>.</summary>
    public static int[][] Read(string path, VoxelGrid grid, List<string> warnings)
    {
        Volume mask = NiftiReader.ReadSingle(path, warnings);
        float[] labels = Array.ConvertAll(mask.Values, value => LabelOf(value, path));
        bool isShared = labels.Max() == 1;
        Affine toMask = grid.ToWorld.Then(mask.Grid.ToWorld.Inverse());
        ILookup<float, int> voxels = Enumerable
            .Range(0, grid.Count)
            .ToLookup(index => mask.Grid.IndexAt(toMask.Apply(grid.VoxelAt(index))) is { } within ? labels[within] : 0);
        int[][] regions = new int[StimulusSpace.Searches][];
        for (int search = 0; search < regions.Length; search++)
        {
            int label = isShared ? 1 : search + 1;
            regions[search] = [.. voxels[label]];
            if (regions[search].Length is 0 or > MostVoxels)
            {
                throw new BadInputException(
                    path,
                    $"region {label} covers {regions[search].Length} voxels of the reference scan, and needs 1 to {MostVoxels}",
                    Remedy
                );
            }
        }

        return regions;
    }

    private static float LabelOf(float value, string path)
    {
        if (float.IsNaN(value))
        {
            return 0;
        }

        // A scaled integer is seldom quite whole.
        float label = MathF.Round(value);
        if (Math.Abs(value - label) > 0.02 || label is < 0 or > StimulusSpace.Searches)
        {
            throw new BadInputException(path, $"{value} is not the label of a region", Remedy);
        }

        return label;
    }
}
