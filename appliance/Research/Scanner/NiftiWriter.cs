using System.IO.Compression;
using System.Runtime.InteropServices;
using ScreeningKiosk.Station;

namespace ScreeningKiosk.Research.Scanner;

/// <summary>Writes volumes as 32-bit floats under another file's header, so that its geometry and timing are kept.</summary>
internal static class NiftiWriter
{
    /// <summary>Writes beside the file and then renames, so that a failure leaves an earlier file whole.</summary>
    public static void Write(string path, NiftiHeader like, IEnumerable<Volume> volumes) => OutputFile.Guard(path, () =>
        {
            string partial = path + ".partial";
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            try
            {
                using (Stream stream = Create(partial, path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)))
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

                File.Move(partial, path, overwrite: true);
            }
            finally
            {
                File.Delete(partial);
            }
        });

    private static Stream Create(string path, bool isGzip)
    {
        FileStream file = File.Create(path);
        return isGzip ? new GZipStream(file, CompressionLevel.Fastest) : file;
    }
}
