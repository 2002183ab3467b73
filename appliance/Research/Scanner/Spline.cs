using System.Numerics;
using System.Runtime.CompilerServices;

namespace ScreeningKiosk.Research.Scanner;

/// <summary>A cubic B-spline over a grid, read in voxel coordinates. With a volume's own values as coefficients it blurs slightly.</summary>
internal sealed class Spline(VoxelGrid grid, float[] coefficients)
{
    // Undoes the spline's blur of (1, 4, 1) / 6. The taps left out are under a millionth.
    private static readonly float[] Sharpening =
    [
        .. Enumerable.Range(-11, 23).Select(step => (float)(Math.Sqrt(3) * Math.Pow(Math.Sqrt(3) - 2, Math.Abs(step)))),
    ];

    /// <summary>The spline that passes through the values.</summary>
    public static Spline Through(VoxelGrid grid, float[] values) =>
        new(grid, VolumeFilter.Apply(grid, values, [Sharpening, Sharpening, Sharpening]));

    [MethodImpl(Compile.PerSample)]
    public double At(Vector3D voxel) => Sum(voxel, Weights(voxel.X), Weights(voxel.Y), Weights(voxel.Z));

    [MethodImpl(Compile.PerSample)]
    public Vector3D GradientAt(Vector3D voxel)
    {
        Vector4 x = Weights(voxel.X);
        Vector4 y = Weights(voxel.Y);
        Vector4 z = Weights(voxel.Z);
        return new(Sum(voxel, Slopes(voxel.X), y, z), Sum(voxel, x, Slopes(voxel.Y), z), Sum(voxel, x, y, Slopes(voxel.Z)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector4 Weights(double place)
    {
        float t = (float)(place - Math.Floor(place));
        float u = 1 - t;
        return new Vector4(u * u * u, 4 + t * t * (3 * t - 6), 4 + u * u * (3 * u - 6), t * t * t) / 6;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector4 Slopes(double place)
    {
        float t = (float)(place - Math.Floor(place));
        float u = 1 - t;
        return new Vector4(-u * u, t * (3 * t - 4), u * (4 - 3 * u), t * t) / 2;
    }

    [MethodImpl(Compile.PerSample)]
    private float Sum(Vector3D voxel, Vector4 x, Vector4 y, Vector4 z)
    {
        int column = (int)Math.Floor(voxel.X) - 1;
        int row = (int)Math.Floor(voxel.Y) - 1;
        int slice = (int)Math.Floor(voxel.Z) - 1;
        Vector4 Plane(int step)
        {
            int first = Convolution.Mirrored(slice + step, grid.Slices) * grid.Rows;
            return Four(first, row, column) * y.X
                + Four(first, row + 1, column) * y.Y
                + Four(first, row + 2, column) * y.Z
                + Four(first, row + 3, column) * y.W;
        }

        return Vector4.Dot(Plane(0) * z.X + Plane(1) * z.Y + Plane(2) * z.Z + Plane(3) * z.W, x);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector4 Four(int firstRowOfSlice, int row, int column)
    {
        int start = (firstRowOfSlice + Convolution.Mirrored(row, grid.Rows)) * grid.Columns;
        if (column >= 0 && column + 4 <= grid.Columns)
        {
            return new Vector4(coefficients.AsSpan(start + column, 4));
        }

        return FourAtEdge(start, column);
    }

    private Vector4 FourAtEdge(int start, int column)
    {
        float Value(int step) => coefficients[start + Convolution.Mirrored(column + step, grid.Columns)];
        return new Vector4(Value(0), Value(1), Value(2), Value(3));
    }
}
