using System.IO.Compression;
using System.Runtime.InteropServices;
using ScreeningKiosk.Station;

namespace ScreeningKiosk.Research.Scanner;

/// <summary>Writes volumes as 32-bit floats under another file's header, so that its geometry and timing are kept.</summary>
internal static class NiftiWriter
{
    public static void Write(string path, NiftiHeader like, IEnumerable<Volume> volumes) => OutputFile.Write(path, file =>
        {
            if (path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase))
            {
                using var packed = new GZipStream(file, CompressionLevel.Fastest, leaveOpen: true);
                Fill(packed, like, volumes);
            }
            else
            {
                Fill(file, like, volumes);
            }
        });

    private static void Fill(Stream stream, NiftiHeader like, IEnumerable<Volume> volumes)
    {
        stream.Write(like.Fields.ForFloats());
        foreach (Volume volume in volumes)
        {
            byte[] bytes = MemoryMarshal.AsBytes(volume.Values.AsSpan()).ToArray();
            if (like.Fields.IsSwapped)
            {
                VoxelType.SwapBytes(bytes, sizeof(float));
            }

            stream.Write(bytes);
        }
    }
}
