using System.IO.Compression;
using ScreeningKiosk.Research.Scanner;

namespace ScreeningKiosk.Tests.Studies;

/// <summary>Makes NIfTI-1 files for the reader, with none of the product's code.</summary>
internal static class NiftiBytes
{
    public const int HeaderBytes = 352;

    /// <summary>Little-endian floats, placed by an sform.</summary>
    public static byte[] Of(params Volume[] volumes)
    {
        VoxelGrid grid = volumes[0].Grid;
        byte[] file = new byte[HeaderBytes + 4 * grid.Count * volumes.Length];
        Vector3D[] columns = [grid.ToWorld.X, grid.ToWorld.Y, grid.ToWorld.Z, grid.ToWorld.Shift];
        file.With(0, 348)
            .With<short>(40, 4, (short)grid.Columns, (short)grid.Rows, (short)grid.Slices, (short)volumes.Length)
            .With<short>(70, 16, 32)
            .With<float>(76, [1, .. grid.SpacingsMm.Select(mm => (float)mm)])
            .With<float>(108, HeaderBytes)
            .With<short>(254, 1)
            .With<float>(280, [.. columns.Select(column => (float)column.X)])
            .With<float>(296, [.. columns.Select(column => (float)column.Y)])
            .With<float>(312, [.. columns.Select(column => (float)column.Z)])
            .With(344, "n+1"u8.ToArray());
        foreach ((int index, Volume volume) in volumes.Index())
        {
            file.With(HeaderBytes + 4 * grid.Count * index, volume.Values);
        }

        return file;
    }

    /// <summary>Overwrites a field in place.</summary>
    public static byte[] With<T>(this byte[] file, int offset, params T[] values)
        where T : struct
    {
        Buffer.BlockCopy(values, 0, file, offset, Buffer.ByteLength(values));
        return file;
    }

    public static byte[] Gzipped(this byte[] file)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(file);
        }

        return packed.ToArray();
    }
}
