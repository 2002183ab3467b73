using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace ScreeningKiosk.Exchange.Kinarm;

/// <summary>A .kinarm file: a zip archive with a folder for each trial and a file for each channel. Nothing is unpacked to disk.</summary>
internal sealed class ExamArchive
{
    public const int MostEntries = 200_000;
    public const int LargestEntryBytes = 64 << 20;
    public const long MostBytes = 2L << 30;

    private const string HeaderName = "header.bin";
    private const int LongestText = 4096;

    private readonly string path;
    private readonly Dictionary<string, ZipArchiveEntry> entries = [];
    private long bytesRead;

    private ExamArchive(string path, ZipArchive zip)
    {
        this.path = path;
        foreach (
            ZipArchiveEntry entry in zip.Entries.Count <= MostEntries
                ? zip.Entries
                : throw TooLarge($"more than {MostEntries} files")
        )
        {
            entries[entry.FullName.Replace('\\', '/')] = entry;
        }

        Trials =
        [
            .. entries
                .Keys.Select(name => name.Split('/'))
                .Where(parts => parts is ["raw", not "common", HeaderName])
                .Select(parts => parts[1])
                .Order(StringComparer.Ordinal),
        ];
    }

    public IReadOnlyList<string> Trials { get; }

    public static bool IsZip(string path)
    {
        try
        {
            using FileStream? file = new FileInfo(path) is { Exists: true, Length: > 4 } ? File.OpenRead(path) : null;
            return file?.ReadByte() == 'P' && file.ReadByte() == 'K' && file.ReadByte() == 3;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // The text reader tries next, and says what is wrong.
            return false;
        }
    }

    public static T Read<T>(string path, Func<ExamArchive, T> read)
    {
        try
        {
            using ZipArchive zip = ZipFile.OpenRead(path);
            var exam = new ExamArchive(path, zip);
            return exam.Trials.Count > 0
                ? read(exam)
                : throw new BadInputException(
                    path,
                    "this archive is no .kinarm exam",
                    "Save a spreadsheet as CSV, and an older .c3d exam with a current Dexterit-E"
                );
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException)
        {
            throw new BadInputException(path, "the exam is damaged or cut short", "Copy it again from its source");
        }
    }

    public double FramesPerS(string trial)
    {
        using BinaryReader header = Open(trial, HeaderName, version: 3)!;
        Bytes(header, 5 * sizeof(int));
        return header.ReadSingle() is >= 20 and <= 20_000 and var rate ? rate : throw new InvalidDataException();
    }

    /// <summary>One value a frame; null if the trial has no such channel.</summary>
    public float[]? Channel(string trial, string name, string unit)
    {
        using BinaryReader? file = Open(trial, $"{name}.kinematics", version: 1);
        return file is null ? null
            : (Text(file), Text(file), Text(file)) is var (_, _, found) && found != unit
                ? throw new BadInputException(
                    $"{path}, trial {trial}",
                    $"{name} is in {Exchange.Text.Excerpt.Of(found)}, not {unit}",
                    "Give the exam as Dexterit-E saved it"
                )
            : Floats(file, 1);
    }

    /// <summary>X and y in metres, frame after frame.</summary>
    public float[]? Position(string trial, string name)
    {
        using BinaryReader? file = Open(trial, $"{name}.position", version: 1);
        return file is not null && (Text(file), Text(file)) is (_, _) ? Floats(file, 2) : null;
    }

    private static byte[] Bytes(BinaryReader file, long count) =>
        count >= 0 && count <= file.BaseStream.Length - file.BaseStream.Position
            ? file.ReadBytes((int)count)
            : throw new InvalidDataException();

    private static string Text(BinaryReader file) =>
        Encoding.Unicode.GetString(Bytes(file, file.ReadInt32() is <= LongestText and var length ? 2L * length : -1));

    private static float[] Floats(BinaryReader file, int perFrame) =>
        MemoryMarshal.Cast<byte, float>(Bytes(file, (long)file.ReadInt32() * perFrame * sizeof(float))).ToArray();

    private BinaryReader? Open(string trial, string name, int version)
    {
        if (!entries.TryGetValue($"raw/{trial}/{name}", out ZipArchiveEntry? entry))
        {
            return null;
        }

        bytesRead += entry.Length;
        byte[] content =
            entry.Length is < 0 or > LargestEntryBytes ? throw TooLarge("a channel of more than 64 MB")
            : bytesRead > MostBytes ? throw TooLarge("more than 2 GB of gaze and hand data")
            : new byte[entry.Length];
        using (Stream packed = entry.Open())
        {
            packed.ReadExactly(content);
        }

        var file = new BinaryReader(
            new MemoryStream(
                System.IO.Hashing.Crc32.HashToUInt32(content) == entry.Crc32 ? content : throw new InvalidDataException()
            )
        );
        return file.ReadInt32() is var found && found == version
            ? file
            : throw new BadInputException(
                $"{path}, trial {trial}",
                $"{name} has version {found}, and only {version} is known",
                "Export the trial as a recording folder"
            );
    }

    private BadInputException TooLarge(string what) => new(path, $"the archive holds {what}", "Split the exam");
}
