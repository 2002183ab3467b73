using System.Globalization;

namespace ScreeningKiosk.Exchange.Gaze.EyeLink;

/// <summary>An .asc file gives the screen in pixels and the pixels per degree. Angles need no more than that.</summary>
internal sealed class AscGeometry
{
    // Any distance gives the same angles, and positions go back to pixels on the way out.
    private const double NominalDistanceMm = 600;

    private readonly List<(double X, double Y)> blockResolutions = [];
    private readonly List<double> saccadeResolutions = [];
    private (double Left, double Top, double Width, double Height)? screenPx;
    private bool hasGazeCoords;

    public void Observe(string[] words)
    {
        switch (words)
        {
            case ["MSG", .., "GAZE_COORDS" or "DISPLAY_COORDS", _, _, _, _]:
            case ["MSG", .., "GAZE_COORDS" or "DISPLAY_COORDS", "=", _, _, _, _]:
                ObserveScreen(words.Contains("GAZE_COORDS"), Array.ConvertAll(words[^4..], Number));
                break;
            case ["END", .., "RES", var x, var y] when IsPlausible(Number(x)) && IsPlausible(Number(y)):
                blockResolutions.Add((Number(x), Number(y)));
                break;
            case ["ESACC", _, _, _, _, var x0, var y0, var x1, var y1, var degrees, ..] when Number(degrees) is >= 1 and < 40:
                saccadeResolutions.Add(double.Hypot(Number(x1) - Number(x0), Number(y1) - Number(y0)) / Number(degrees));
                break;
        }
    }

    public (ViewingGeometry, PixelGrid) Resolve(string path, GeometryOptions options, Sample[] samplesPx, List<string> warnings)
    {
        options = options with { ScreenPx = screenPx is { } own ? (own.Width, own.Height) : options.ScreenPx };
        if (options.ScreenPx is not { } size || PixelsPerDegree() is not { } resolution)
        {
            return options.ForPixels(path);
        }

        if (options.ScreenMm is not null || options.EyeMm is not null)
        {
            warnings.Add("the file has its own geometry, so the size and distance given were not used");
        }

        var centre = new PointMm((screenPx?.Left ?? 0) + size.Width / 2, (screenPx?.Top ?? 0) + size.Height / 2);
        double mmPerPxX = NominalDistanceMm / DistancePx(resolution.X, samplesPx, pixel => pixel - centre);
        double mmPerPxY =
            NominalDistanceMm / DistancePx(resolution.Y, samplesPx, pixel => new PointMm(pixel.Y - centre.Y, pixel.X - centre.X));
        return (
            new ViewingGeometry(size.Width * mmPerPxX, size.Height * mmPerPxY, new Vector3D(0, 0, NominalDistanceMm)),
            new PixelGrid(centre.X, centre.Y, mmPerPxX, mmPerPxY)
        );
    }

    /// <summary>The file's resolution is a mean over where the eye looked, and a degree spans more pixels off centre.</summary>
    private static double DistancePx(double pixelsPerDegree, Sample[] samplesPx, Func<PointMm, PointMm> alongAndAcross)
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
    private (double X, double Y)? PixelsPerDegree()
    {
        if (blockResolutions.Count > 0)
        {
            return (Median(blockResolutions.Select(block => block.X)), Median(blockResolutions.Select(block => block.Y)));
        }

        saccadeResolutions.RemoveAll(resolution => !IsPlausible(resolution));
        return saccadeResolutions.Count > 0 ? (Median(saccadeResolutions), Median(saccadeResolutions)) : null;
    }

    private void ObserveScreen(bool isGazeCoords, double[] edges)
    {
        double width = edges[2] - edges[0] + 1;
        double height = edges[3] - edges[1] + 1;
        if (width is > 1 and < 100_000 && height is > 1 and < 100_000 && (isGazeCoords || !hasGazeCoords))
        {
            screenPx = (edges[0], edges[1], width, height);
            hasGazeCoords = isGazeCoords;
        }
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
}
