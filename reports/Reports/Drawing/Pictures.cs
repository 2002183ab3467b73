using System.Collections.Concurrent;
using SkiaSharp;

namespace ScreeningKiosk.Reports.Drawing;

/// <summary>A study's pictures, decoded before the task so that drawing one never waits for the disk.</summary>
internal static class Pictures
{
    // About the paper's 8.3° on the reference screen.
    private const int KeptPx = 320;

    // No path holds this character.
    private const char DimMark = '\0';

    // Leeds and Tarr 2016 take 50 from red, green and blue.
    private const float DimStep = -50 / 255f;

    private static readonly ConcurrentDictionary<string, SKImage> Decoded = new();
    private static readonly ConcurrentDictionary<string, SKPicture> Drawings = new();
    private static readonly SKPaint Dimming = new()
    {
        ColorFilter = SKColorFilter.CreateColorMatrix([
            1,
            0,
            0,
            0,
            DimStep,
            0,
            1,
            0,
            0,
            DimStep,
            0,
            0,
            1,
            0,
            DimStep,
            0,
            0,
            0,
            1,
            0,
        ]),
    };
    private static readonly SKSamplingOptions Smooth = new(SKFilterMode.Linear, SKMipmapMode.Linear);

    private static readonly Lock Loading = new();
    private static FileStamp[] loaded = [];

    /// <summary>Does nothing if these files are the ones last decoded, and unchanged, since a large folder takes long.</summary>
    public static void Load(IEnumerable<string> paths)
    {
        FileStamp[] wanted = [.. paths.Select(FileStamp.Of)];
        lock (Loading)
        {
            if (!wanted.SequenceEqual(loaded))
            {
                loaded = [];
                Decode(wanted.Select(file => file.Path));
                loaded = wanted;
            }
        }
    }

    private static void Decode(IEnumerable<string> paths)
    {
        Decoded.Clear();
        foreach (string path in paths)
        {
            using SKBitmap small = PictureDecoder.Read(path, KeptPx, SKColors.Transparent);
            Decoded[path] = SKImage.FromBitmap(small);
        }
    }

    /// <summary>A picture that has no file. It lies within ±1, and stays for good.</summary>
    public static void AddDrawing(string name, SKPicture drawing) => Drawings[name] = drawing;

    /// <summary>The name under which a picture is drawn darker.</summary>
    public static string Dimmed(string? path) => $"{path}{DimMark}";

    /// <summary>Round the origin, with its longer side from −1 to 1. An unknown picture is a grey square.</summary>
    public static void Draw(Painter painter, string? path)
    {
        if (path is [.., DimMark])
        {
            painter.Canvas.SaveLayer(new SKRect(-1, -1, 1, 1), Dimming);
            DrawPlain(painter, path.AsSpan(..^1));
            painter.Canvas.Restore();
        }
        else
        {
            DrawPlain(painter, path);
        }
    }

    private static void DrawPlain(Painter painter, ReadOnlySpan<char> path)
    {
        if (Drawings.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(path, out SKPicture? drawing))
        {
            painter.Canvas.Save();
            drawing.Playback(painter.Canvas);
            painter.Canvas.Restore();
        }
        else if (Decoded.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(path, out SKImage? image))
        {
            float longer = Math.Max(image.Width, image.Height);
            painter.Canvas.DrawImage(
                image,
                new SKRect(-image.Width / longer, -image.Height / longer, image.Width / longer, image.Height / longer),
                Smooth
            );
        }
        else
        {
            painter.Fill(new Box(-1, -1, 2, 2), Palette.Rule);
        }
    }

    private readonly record struct FileStamp(string Path, long Length, DateTime Written)
    {
        public static FileStamp Of(string path)
        {
            var file = new FileInfo(path);
            return file.Exists ? new(path, file.Length, file.LastWriteTimeUtc) : new(path, 0, default);
        }
    }
}
