using ScreeningKiosk.Exchange.Text;

namespace ScreeningKiosk.Exchange.Gaze;

internal enum PositionUnit
{
    /// <summary>Right and down from the top left corner.</summary>
    Px,

    /// <summary>Right and up from the centre, like <see cref="Cm"/>.</summary>
    Mm,
    Cm,

    /// <summary>Of the screen's width and height, right and down from the top left corner.</summary>
    Share,

    /// <summary>The same, but up from the bottom left corner.</summary>
    ShareUp,
}

/// <summary>The words that headers and options use for units.</summary>
internal static class GazeUnits
{
    public static readonly string[] TimeNames = ["s", "ms", "us", "ns"];
    public static readonly string[] PositionNames = ["px", "mm", "cm", "share", "share-up"];

    /// <summary>Milliseconds in one unit; null for any other word.</summary>
    public static double? Time(string? word) =>
        Header.KeyOf(word ?? "") switch
        {
            "s" or "sec" or "secs" or "second" or "seconds" => 1000,
            "ms" or "msec" or "millis" or "millisecond" or "milliseconds" => 1,
            "us" or "µs" or "μs" or "usec" or "micros" or "microsecond" or "microseconds" => 1e-3,
            "ns" or "nanosecond" or "nanoseconds" => 1e-6,
            _ => null,
        };

    /// <summary>"Normalised" is not among them, since trackers differ on which way y then counts.</summary>
    public static PositionUnit? Position(string? word) =>
        Header.KeyOf(word ?? "") switch
        {
            "px" or "pix" or "pixel" or "pixels" => PositionUnit.Px,
            "mm" => PositionUnit.Mm,
            "cm" => PositionUnit.Cm,
            "share" => PositionUnit.Share,
            "shareup" => PositionUnit.ShareUp,
            _ => null,
        };

    /// <summary>The grid is null where the file's own coordinates are the surface's.</summary>
    public static (ViewingGeometry Geometry, PixelGrid? Grid) GridOf(PositionUnit unit, string path, GeometryOptions options) =>
        unit switch
        {
            PositionUnit.Px => options.ForPixels(path),
            PositionUnit.Mm => (options.ForMillimetres(path), null),
            PositionUnit.Cm => (options.ForMillimetres(path), new PixelGrid(0, 0, 10, -10)),
            _ => options.ForShares(path, countsUp: unit == PositionUnit.ShareUp),
        };
}
