namespace ScreeningKiosk.Exchange.Gaze;

/// <summary>What the user says about the set-up, for files that do not say it themselves.</summary>
internal sealed record GeometryOptions(
    (double Width, double Height)? ScreenPx = null,
    (double Width, double Height)? ScreenMm = null,
    Vector3D? EyeMm = null
)
{
    public bool IsEmpty => ScreenPx is null && ScreenMm is null && EyeMm is null;

    /// <summary>The geometry for a file in pixels, or a refusal that names the missing options.</summary>
    public (ViewingGeometry Geometry, PixelGrid Pixels) ForPixels(string path)
    {
        if (ScreenPx is { } px && ScreenMm is { } mm && EyeMm is { } eye)
        {
            return (
                new ViewingGeometry(mm.Width, mm.Height, eye),
                new PixelGrid(px.Width / 2, px.Height / 2, mm.Width / px.Width, mm.Height / px.Height)
            );
        }

        throw Lacking(path);
    }

    public (ViewingGeometry Geometry, PixelGrid Pixels) ForShares(string path, bool countsUp = false)
    {
        (ViewingGeometry geometry, PixelGrid grid) = (this with { ScreenPx = (1, 1) }).ForPixels(path);
        return (geometry, grid with { Decimals = 5, MmPerPxY = countsUp ? -grid.MmPerPxY : grid.MmPerPxY });
    }

    public BadInputException Lacking(string path)
    {
        string?[] missing =
        [
            ScreenPx is null ? "--screen-px WxH" : null,
            ScreenMm is null ? "--screen-mm WxH" : null,
            EyeMm is null ? "--distance-mm D" : null,
        ];
        return new BadInputException(
            path,
            "the file has no geometry to turn pixels into degrees",
            $"Add {string.Join(' ', missing.OfType<string>())}"
        );
    }

    /// <summary>The geometry for a file in millimetres. Without a surface size, no sample is off the surface.</summary>
    public ViewingGeometry ForMillimetres(string path) =>
        EyeMm is { } eye
            ? new ViewingGeometry(ScreenMm?.Width ?? Sample.FarthestMm, ScreenMm?.Height ?? Sample.FarthestMm, eye)
            : throw new BadInputException(
                path,
                "the file has no geometry to turn millimetres into degrees",
                "Add --distance-mm D for a screen, or --eye-mm X,Y,Z for a table"
            );
}
