using System.Globalization;

namespace ScreeningKiosk.Exchange.Gaze.EyeLink;

/// <summary>
/// An .asc file gives the screen in pixels and the pixels per degree, and either may change from block to block.
/// Angles need no more than that.
/// </summary>
internal sealed class AscGeometry
{
    // Any distance gives the same angles, and positions go back to pixels on the way out.
    private const double NominalDistanceMm = 600;

    // Ours: where the eye looked moves a block's resolution by less than this factor. A moved screen or head moves it further.
    private const double SameResolution = 1.2;

    private readonly List<Block> blocks = [new(0)];
    private Screen? screen;
    private bool hasGazeCoords;

    /// <param name="samples">How many have been read so far.</param>
    public void Observe(string[] words, int samples)
    {
        switch (words)
        {
            case ["MSG", .., "GAZE_COORDS" or "DISPLAY_COORDS", _, _, _, _]:
            case ["MSG", .., "GAZE_COORDS" or "DISPLAY_COORDS", "=", _, _, _, _]:
                ObserveScreen(words.Contains("GAZE_COORDS"), Array.ConvertAll(words[^4..], Number));
                break;
            case ["START", ..]:
                blocks.Add(new Block(samples) { Screen = screen });
                break;
            case ["END", ..]:
                ObserveEnd(words);
                break;

            // With two sets of positions, the first is relative to the head.
            case ["ESACC", _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, _, ..]:
                ObserveSaccade(Array.ConvertAll(words[11..16], Number));
                break;
            case ["EVENTS", var kind, ..]:
                blocks[^1].HasGazeEvents = kind == "GAZE";
                break;
            case ["ESACC", _, _, _, _, _, _, _, _, _, ..] when blocks[^1].HasGazeEvents:
                ObserveSaccade(Array.ConvertAll(words[5..10], Number));
                break;
        }
    }

    /// <summary>Turns the samples from pixels into millimetres, in place, each block by its own geometry.</summary>
    public GazeFile Convert(string path, GeometryOptions options, Sample[] samples, List<string> warnings)
    {
        Screen? first = blocks.Select(block => block.Screen).FirstOrDefault(known => known is not null) ?? screen;
        first ??= options.ScreenPx is var (width, height) ? new Screen(0, 0, width, height) : null;
        var parts = blocks
            .Select((block, index) => (Block: block, End: index + 1 < blocks.Count ? blocks[index + 1].Start : samples.Length))
            .Where(part => part.End > part.Block.Start)
            .ToList();
        var converted = new List<(double FromMs, PixelGrid Grid, ViewingGeometry Geometry)>();
        var scales = new Dictionary<Screen, (PixelGrid Grid, ViewingGeometry Geometry, PointMm? Resolution)>();
        foreach (var same in parts.GroupBy(part => part.Block.Screen ?? first))
        {
            PointMm? usual = PixelsPerDegree([.. same.Select(part => part.Block)]);
            Screen own = same.Key ?? throw NoScreen(path, options, hasResolution: usual is not null);
            IEnumerable<Sample> all = same.SelectMany(part => new ArraySegment<Sample>(
                samples,
                part.Block.Start,
                part.End - part.Block.Start
            ));
            (ViewingGeometry geometry, PixelGrid grid) = usual is { } known
                ? Scale(own, known, all)
                : FromOptions(path, options, own);
            scales[own] = (grid, geometry, usual);
        }

        foreach ((Block block, int end) in parts)
        {
            (PixelGrid grid, ViewingGeometry geometry, PointMm? usual) = scales[block.Screen ?? first!];
            if (block.Resolution is { } own && Math.Abs(Math.Log(own.X / usual!.Value.X)) > Math.Log(SameResolution))
            {
                (geometry, grid) = Scale(block.Screen ?? first!, own, samples[block.Start..end]);
            }

            grid.ToMm(samples.AsSpan(block.Start..end));
            converted.Add((samples[block.Start].TimeMs, grid, geometry));
        }

        if (
            (options.ScreenMm is not null || options.EyeMm is not null)
            && scales.Values.All(scale => scale.Resolution is not null)
        )
        {
            warnings.Add("the file has its own geometry, so the size and distance given were not used");
        }

        return new GazeFile(samples, converted.MaxBy(each => each.Geometry.WidthMm).Geometry, converted[0].Grid)
        {
            LaterPixels =
            [
                .. converted
                    .Skip(1)
                    .Where((each, before) => each.Grid != converted[before].Grid)
                    .Select(each => (each.FromMs, each.Grid)),
            ],
        };
    }

    private static BadInputException NoScreen(string path, GeometryOptions options, bool hasResolution) =>
        hasResolution
            ? new BadInputException(path, "the file does not give the screen's size in pixels", "Add --screen-px WxH")
            : options.Lacking(path);

    /// <summary>As seen from the nominal distance, so that it fits any other block.</summary>
    private static (ViewingGeometry, PixelGrid) FromOptions(string path, GeometryOptions options, Screen screen)
    {
        ViewingGeometry given = (options with { ScreenPx = (screen.Width, Math.Abs(screen.Height)) }).ForPixels(path).Geometry;
        double shrink = NominalDistanceMm / given.EyeMm.Z;
        var geometry = new ViewingGeometry(given.WidthMm * shrink, given.HeightMm * shrink, given.EyeMm * shrink);
        return (
            geometry,
            new PixelGrid(screen.Centre.X, screen.Centre.Y, geometry.WidthMm / screen.Width, geometry.HeightMm / screen.Height)
        );
    }

    private static (ViewingGeometry, PixelGrid) Scale(Screen screen, PointMm resolution, IEnumerable<Sample> samplesPx)
    {
        PointMm centre = screen.Centre;
        double mmPerPxX = NominalDistanceMm / DistancePx(resolution.X, samplesPx, pixel => pixel - centre);
        double mmPerPxY =
            NominalDistanceMm / DistancePx(resolution.Y, samplesPx, pixel => new PointMm(pixel.Y - centre.Y, pixel.X - centre.X));
        return (
            new ViewingGeometry(
                screen.Width * mmPerPxX,
                Math.Abs(screen.Height) * mmPerPxY,
                new Vector3D(0, 0, NominalDistanceMm)
            ),
            new PixelGrid(centre.X, centre.Y, mmPerPxX, Math.Sign(screen.Height) * mmPerPxY)
        );
    }

    /// <summary>The file's resolution is a mean over where the eye looked, and a degree spans more pixels off centre.</summary>
    private static double DistancePx(double pixelsPerDegree, IEnumerable<Sample> samplesPx, Func<PointMm, PointMm> alongAndAcross)
    {
        double distance = double.RadiansToDegrees(pixelsPerDegree);
        return distance
            / samplesPx
                .Where(sample => double.IsFinite(sample.XMm))
                .Select(sample => alongAndAcross(sample.Position) * (1 / distance))
                .Where(slope => slope.Dot(slope) < 1)
                .Select(slope => (1 + slope.Dot(slope)) / Math.Sqrt(1 + slope.Y * slope.Y))
                .DefaultIfEmpty(1)
                .Average();
    }

    /// <summary>From the END lines. A file cut before its first END still shows the scale in its saccade amplitudes.</summary>
    private static PointMm? PixelsPerDegree(Block[] blocks)
    {
        PointMm[] stated = [.. blocks.Select(block => block.Resolution).OfType<PointMm>()];
        if (stated.Length > 0)
        {
            return new PointMm(Median(stated.Select(each => each.X)), Median(stated.Select(each => each.Y)));
        }

        double[] implied = [.. blocks.SelectMany(block => block.SaccadeResolutions).Where(IsPlausible)];
        return implied.Length > 0 ? new PointMm(Median(implied), Median(implied)) : null;
    }

    private static bool IsPlausible(double pixelsPerDegree) => pixelsPerDegree is > 1 and < 1000;

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }

    private static double Number(string word) =>
        double.TryParse(word.TrimEnd(','), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : double.NaN;

    /// <summary>Some programs state the screen just after START, so a block has the one in force at its end.</summary>
    private void ObserveEnd(string[] words)
    {
        blocks[^1].Screen = screen;
        if (words is [.., "RES", var x, var y] && IsPlausible(Number(x)) && IsPlausible(Number(y)))
        {
            blocks[^1].Resolution = new PointMm(Number(x), Number(y));
        }
    }

    private void ObserveSaccade(double[] fields)
    {
        if (fields is [var x0, var y0, var x1, var y1, >= 1 and < 40 and var degrees])
        {
            blocks[^1].SaccadeResolutions.Add(double.Hypot(x1 - x0, y1 - y0) / degrees);
        }
    }

    private void ObserveScreen(bool isGazeCoords, double[] edges)
    {
        double width = edges[2] - edges[0] + 1;
        double height = edges[3] - edges[1] + (edges[3] > edges[1] ? 1 : -1);
        if (width is > 1 and < 100_000 && Math.Abs(height) is > 1 and < 100_000 && (isGazeCoords || !hasGazeCoords))
        {
            screen = new Screen(edges[0], edges[1], width, height);
            hasGazeCoords = isGazeCoords;
        }
    }

    /// <param name="Height">Negative where y counts upwards.</param>
    private sealed record Screen(double Left, double Top, double Width, double Height)
    {
        public PointMm Centre => new(Left + Width / 2, Top + Height / 2);
    }

    private sealed class Block(int start)
    {
        public int Start => start;

        public Screen? Screen { get; set; }

        public PointMm? Resolution { get; set; }

        public bool HasGazeEvents { get; set; } = true;

        public List<double> SaccadeResolutions { get; } = [];
    }
}
