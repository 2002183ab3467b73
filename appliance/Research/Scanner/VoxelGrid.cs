namespace ScreeningKiosk.Research.Scanner;

/// <summary>Where a volume's voxels lie. A voxel's coordinates are those of its middle, from 0.</summary>
/// <param name="ToWorld">From voxel coordinates to the file's world, in millimetres.</param>
internal sealed record VoxelGrid(int Columns, int Rows, int Slices, Affine ToWorld)
{
    public int Count => Columns * Rows * Slices;

    public int[] Sizes => [Columns, Rows, Slices];

    /// <summary>Ours: too few voxels along an axis to show motion well.</summary>
    public bool IsThin => Sizes.Min() < 6;

    public double[] SpacingsMm => [ToWorld.X.Length(), ToWorld.Y.Length(), ToWorld.Z.Length()];

    public Vector3D CentreMm => ToWorld.Apply(new Vector3D(Columns - 1, Rows - 1, Slices - 1) * 0.5);

    public Vector3D VoxelAt(int index) => new(index % Columns, index / Columns % Rows, index / Columns / Rows);

    /// <summary>The index of the voxel that holds a point given in voxel coordinates; null outside the grid.</summary>
    public int? IndexAt(Vector3D voxel)
    {
        double column = Math.Round(voxel.X);
        double row = Math.Round(voxel.Y);
        double slice = Math.Round(voxel.Z);
        if (column >= 0 && column < Columns && row >= 0 && row < Rows && slice >= 0 && slice < Slices)
        {
            return (int)(column + Columns * (row + Rows * slice));
        }

        return null;
    }

    /// <summary>As many voxels of the same size, wherever they lie.</summary>
    public bool IsShapedLike(VoxelGrid other) =>
        Sizes.SequenceEqual(other.Sizes) && SpacingsMm.Zip(other.SpacingsMm, (a, b) => Math.Abs(a / b - 1)).Max() < 0.001;

    public string Describe() =>
        $"{string.Join(" × ", Sizes)} voxels of {string.Join(" × ", SpacingsMm.Select(mm => $"{mm:0.###}"))} mm";
}
