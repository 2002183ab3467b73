using System.Text;
using System.Text.Json;
using ScreeningKiosk.Exchange.Text;
using ScreeningKiosk.Station;

namespace ScreeningKiosk.App.Doctor;

/// <summary>A capture on disk: a header, and then one line of JSON for each read.</summary>
internal static class CaptureFile
{
    private const string Format = "screening-kiosk-capture";
    private const int Version = 1;
    private const string Remedy = "Give a file that doctor --capture wrote";

    /// <summary>Before a long wait, and without touching a file that is there.</summary>
    public static void CheckWritable(string path)
    {
        if (Path.GetFileName(path).Length == 0 || Directory.Exists(path))
        {
            throw new BadInputException("--capture", $"'{path}' is no file's name", "Name a file");
        }

        string probe = $"{path}.{Path.GetRandomFileName()}";
        OutputFile.Guard(path, () => File.Create(probe, bufferSize: 1, FileOptions.DeleteOnClose).Dispose());
    }

    public static void Write(string path, IEnumerable<TrafficChunk> chunks)
    {
        using var lines = new MemoryStream();
        foreach (string line in chunks.Select(Json.Write).Prepend(Json.Write(new Header(Format, Version))))
        {
            lines.Write(Encoding.UTF8.GetBytes(line + "\n"));
        }

        OutputFile.Write(path, lines.ToArray());
    }

    public static List<TrafficChunk> Read(string path) => TextFile.Read(path, reader =>
        {
            if (Parse<Header>(reader.ReadLine() ?? "") != new Header(Format, Version))
            {
                throw new BadInputException(path, $"this is no capture of version {Version}", Remedy);
            }

            List<TrafficChunk> chunks = [];
            for (int number = 2; reader.ReadLine() is { } line; number++)
            {
                if (Parse<TrafficChunk>(line) is { Device: not null, Bytes: not null, TimeMs: >= 0 } chunk)
                {
                    chunks.Add(chunk);
                }
                else if (!string.IsNullOrWhiteSpace(line))
                {
                    throw new BadInputException($"{path}, line {number}", "the line is damaged or cut short", Remedy);
                }
            }

            return chunks;
        });

    private static T? Parse<T>(string line)
        where T : class
    {
        try
        {
            return Json.Read<T>(line);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private sealed record Header(string Format, int Version);
}
