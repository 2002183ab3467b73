using System.Runtime.CompilerServices;

namespace ScreeningKiosk.Research.Scanner;

/// <summary>A volume at one level of detail, read in world millimetres, with how far each place can be trusted.</summary>
internal sealed class BlurredVolume
{
    // Ours: under this share of voxels with a value, a neighbourhood counts for nothing.
    private const double LeastKnown = 0.8;

    private readonly VoxelGrid grid;
    private readonly Affine toVoxel;
    private readonly Spline values;
    private readonly Spline? known;
    private readonly double[] margins;

    public BlurredVolume(Volume volume, double sigmaMm)
    {
        grid = volume.Grid;
        toVoxel = grid.ToWorld.Inverse();

        // A thin slab gets less blur and less margin, or nothing of it would be left.
        Sigmas = [.. grid.SpacingsMm.Zip(grid.Sizes, (mm, size) => Math.Min(sigmaMm / mm, size / 14.0))];
        margins = [.. Sigmas.Zip(grid.Sizes, (sigma, size) => Math.Min(1 + 1.5 * sigma, (size - 2) / 5.0))];
        (float[] blurred, float[]? share) = VolumeFilter.Blur(volume, Sigmas);
        values = new Spline(grid, blurred);
        known = share is null ? null : new Spline(grid, share);
    }

    /// <summary>The blur along each axis, in voxels.</summary>
    public double[] Sigmas { get; }

    public double At(Vector3D placeMm) => values.At(toVoxel.Apply(placeMm));

    public Vector3D GradientAt(Vector3D placeMm) => toVoxel.Transposed(values.GradientAt(toVoxel.Apply(placeMm)));

    /// <summary>From 1 to 0 where the blur reaches an edge or missing voxels. It fades, so that the fit does not jump.</summary>
    [MethodImpl(Compile.PerSample)]
    public double TrustAt(Vector3D placeMm)
    {
        Vector3D voxel = toVoxel.Apply(placeMm);
        double trust =
            Inside(voxel.X, grid.Columns, margins[0])
            * Inside(voxel.Y, grid.Rows, margins[1])
            * Inside(voxel.Z, grid.Slices, margins[2]);
        if (trust > 0 && known is not null)
        {
            trust *= Math.Pow(Math.Max(0, known.At(voxel) - LeastKnown) / (1 - LeastKnown), 4);
        }

        return trust;
    }

    private static double Inside(double place, int size, double margin) =>
        Math.Clamp(Math.Min(place, size - 1 - place) - margin, 0, 1);
}
