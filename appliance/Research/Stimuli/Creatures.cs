using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Research.AdaptiveSearch;
using ScreeningKiosk.Station;
using SkiaSharp;

namespace ScreeningKiosk.Research.Stimuli;

/// <summary>Four classes of 7 × 7 × 7 creatures, built as the Fribble spaces of Leeds and Tarr 2016 are (section 2.9.3).</summary>
internal static class Creatures
{
    public const string SpaceName = "creatures";

    private const int FileSidePx = 512;

    private static readonly SKPngEncoderOptions Quick = new(SKPngEncoderFilterFlags.None, zLibLevel: 3);
    private static readonly Lazy<StimulusSpace> Drawn = new(DrawAll);

    /// <summary>The first use hands every creature's drawing to the display.</summary>
    public static StimulusSpace Space => Drawn.Value;

    /// <summary>A coordinate as a level from 1 to 7.</summary>
    public static int LevelOf(double coordinate) => (int)Math.Round(3 * coordinate) + 4;

    /// <summary>Fills a new folder with a PNG of each creature, under the name that an outside source is told.</summary>
    public static void WriteFiles(string folder, IProgress<double> progress) => OutputFile.FillFolder(folder, draft =>
        {
            Stimulus[] all = [.. Space.Classes.SelectMany(members => members)];
            using var bitmap = new SKBitmap(FileSidePx, FileSidePx);
            using var canvas = new SKCanvas(bitmap);
            using SKPixmap pixels = bitmap.PeekPixels();
            using var painter = new Painter(canvas);
            canvas.Scale(FileSidePx / 2f);
            canvas.Translate(1, 1);
            foreach ((int index, Stimulus creature) in all.Index())
            {
                canvas.Clear();
                Pictures.Draw(painter, creature.Picture);
                string path = Path.Combine(draft, $"{creature.Name}.png");
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                using SKData png = pixels.Encode(Quick)!;
                File.WriteAllBytes(path, png.AsSpan());
                progress.Report((index + 1.0) / all.Length);
            }
        });

    private static StimulusSpace DrawAll() => new(SpaceName, [.. Species.All.Select(DrawClass)]);

    private static Stimulus[] DrawClass(Species species)
    {
        using var art = new CreatureArt(species);
        var members = new List<Stimulus>();
        foreach (Stimulus place in StimulusSpace.Grid.Classes[0])
        {
            string levels = string.Join('-', place.Point.Select(LevelOf));
            string name = $"{species.Name.ToLowerInvariant()}/{levels}";
            string picture = $"creature:{name}";
            Pictures.AddDrawing(picture, art.Record(place.Point));
            members.Add(place with { Name = name, Picture = picture });
        }

        return [.. members];
    }
}
