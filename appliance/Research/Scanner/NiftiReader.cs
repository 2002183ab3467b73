using System.Buffers.Binary;
using System.IO.Compression;
using ScreeningKiosk.Exchange.Text;

namespace ScreeningKiosk.Research.Scanner;

/// <summary>Reads a .nii file, gzipped or not, one volume at a time. Every failure is a <see cref="BadInputException"/>.</summary>
internal sealed class NiftiReader : IDisposable
{
    private const string CopyAgain = "Wait until it is written, or copy it again";
    private const int BlockBytes = 1 << 16;
    private const int MostSurplusBytes = 1 << 26;

    private readonly string path;
    private readonly Stream stream;
    private readonly byte[] block = new byte[BlockBytes];

    public NiftiReader(string path)
    {
        this.path = path;
        stream = Open(path);
        try
        {
            Header = NiftiHeader.Of(ReadFields(), path, Warnings);
            if (stream.CanSeek && stream.Length < Header.FileBytes)
            {
                throw Unfinished($"it has {stream.Length:N0} bytes, and its header promises {Header.FileBytes:N0}");
            }

            long extensionBytes = Header.Offset - Header.Fields.Bytes.Length;
            if (Skip(extensionBytes) < extensionBytes)
            {
                throw Unfinished("it ends before its voxels begin");
            }
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public NiftiHeader Header { get; }

    /// <summary>Complete once all the volumes have been read.</summary>
    public List<string> Warnings { get; } = [];

    public static Volume ReadSingle(string path, List<string>? warnings = null)
    {
        using var reader = new NiftiReader(path);
        if (reader.Header.Volumes > 1)
        {
            throw new BadInputException(path, $"it holds {reader.Header.Volumes} volumes", "Give a file of one volume");
        }

        Volume volume = reader.Volumes().Single();
        warnings?.AddRange(reader.Warnings);
        return volume;
    }

    public static bool HasNiftiName(string path) =>
        path.EndsWith(".nii", StringComparison.OrdinalIgnoreCase) || path.EndsWith(".nii.gz", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the file may yet become sound, if its writer goes on.</summary>
    public static bool IsUnfinished(BadInputException refusal) => refusal.Remedy == CopyAgain;

    /// <summary>Enumerate once, and to the end: only there does gzip check what was read.</summary>
    public IEnumerable<Volume> Volumes()
    {
        for (int index = 0; index < Header.Volumes; index++)
        {
            yield return ReadVolume(index);
        }

        if (Skip(MostSurplusBytes) > 0)
        {
            Warnings.Add("the file is longer than its header says; the rest is ignored");
        }
    }

    public void Dispose() => stream.Dispose();

    private static Stream Open(string path)
    {
        TextFile.RefuseMissing(path);
        try
        {
            // A pipe has no length either, and opening one would wait for ever.
            FileSystemInfo target = File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true) ?? new FileInfo(path);
            if (new FileInfo(target.FullName).Length == 0)
            {
                throw new BadInputException(path, "the file is empty", CopyAgain);
            }

            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            bool isGzip = file.ReadByte() == 0x1F && file.ReadByte() == 0x8B;
            file.Position = 0;
            return isGzip ? new GZipStream(file, CompressionMode.Decompress) : file;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(path, error);
        }
    }

    private static BadInputException Unreadable(string path, Exception error) =>
        new(path, $"cannot be read ({error.Message.TrimEnd('.')})", CopyAgain);

    private NiftiFields ReadFields()
    {
        byte[] start = new byte[4];
        if (Read(start) < start.Length)
        {
            throw Unfinished("it ends within its header");
        }

        // The header begins with its own length, which tells the version and the byte order.
        int length = BitConverter.ToInt32(start);
        if (length == 0)
        {
            throw new BadInputException(path, "the file begins with zeros, not with a NIfTI header", CopyAgain);
        }

        bool isSwapped = length is not (NiftiFields.Version1Bytes or NiftiFields.Version2Bytes);
        if (isSwapped)
        {
            length = BinaryPrimitives.ReverseEndianness(length);
        }

        if (length is not (NiftiFields.Version1Bytes or NiftiFields.Version2Bytes))
        {
            throw new BadInputException(path, "this is not a NIfTI file", "Convert the scan to .nii or .nii.gz");
        }

        byte[] bytes = new byte[length];
        start.CopyTo(bytes, 0);
        if (Read(bytes.AsSpan(start.Length)) < length - start.Length)
        {
            throw Unfinished("it ends within its header");
        }

        return new NiftiFields(bytes, isSwapped);
    }

    private Volume ReadVolume(int index)
    {
        VoxelType type = Header.Type;
        (double slope, double intercept) = Header.Scaling;
        float[] values = new float[Header.Grid.Count];
        for (int done = 0; done < values.Length; done += BlockBytes / type.Bytes)
        {
            Span<byte> stored = block.AsSpan(0, Math.Min(BlockBytes, (values.Length - done) * type.Bytes));
            if (Read(stored) < stored.Length)
            {
                throw Unfinished($"it holds {index} whole volumes, and its header promises {Header.Volumes}");
            }

            if (Header.Fields.IsSwapped)
            {
                VoxelType.SwapBytes(stored, type.Bytes);
            }

            type.Decode(stored, slope, intercept, values.AsSpan(done));
        }

        return new Volume(Header.Grid, values);
    }

    /// <summary>Gives the number of bytes that were there.</summary>
    private long Skip(long most)
    {
        long skipped = 0;
        while (skipped < most)
        {
            int count = Read(block.AsSpan(0, (int)Math.Min(BlockBytes, most - skipped)));
            if (count == 0)
            {
                break;
            }

            skipped += count;
        }

        return skipped;
    }

    private int Read(Span<byte> bytes)
    {
        try
        {
            return stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        }
        catch (InvalidDataException)
        {
            throw new BadInputException(path, "the gzip archive is damaged or cut short", CopyAgain);
        }
        catch (IOException error)
        {
            throw Unreadable(path, error);
        }
    }

    private BadInputException Unfinished(string detail) => new(path, $"the file is cut short: {detail}", CopyAgain);
}
