using System.Text.Json.Serialization;
using ScreeningKiosk.Exchange.Text;

namespace ScreeningKiosk.Research.FreeHead;

/// <summary>The JSON file beside a free-head recording. Places are x ahead, y to the left and z up, in millimetres.</summary>
/// <param name="Reference">The reference trial's file, in the same folder.</param>
/// <param name="LeftCentreMm">The eye's sighting centre during that trial; null for an eye that was not recorded.</param>
/// <param name="SurfaceRight">The direction of the surface's own x.</param>
/// <param name="SurfaceUp">The direction of its y: up a screen, or away along a table.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record FreeHeadSetup(
    string? Reference,
    double[]? LeftCentreMm,
    double[]? RightCentreMm,
    double[]? SurfaceCentreMm,
    double[]? SurfaceRight,
    double[]? SurfaceUp,
    double CoilSkewDeg = 0
)
{
    public const string Remedy = "See docs/free-head.md";

    /// <summary>The cosine of 89.9°.</summary>
    private const double MostSlant = 0.00175;

    private (Vector3D Centre, Vector3D Right, Vector3D Up) surface;

    public static FreeHeadSetup Read(string path)
    {
        if (!File.Exists(path))
        {
            throw new BadInputException(
                path,
                "a free-head recording needs this file beside it, for its reference trial and its surface",
                Remedy
            );
        }

        FreeHeadSetup setup = JsonFile.Read<FreeHeadSetup>(path, Remedy);
        if (setup.Flaw() is { } flaw)
        {
            throw new BadInputException(path, flaw, Remedy);
        }

        setup.surface = (Of(setup.SurfaceCentreMm!), Of(setup.SurfaceRight!).Unit(), Of(setup.SurfaceUp!).Unit());
        return setup;
    }

    public static Vector3D Of(double[] three) => new(three[0], three[1], three[2]);

    /// <summary>In the surface's frame, with z out of it.</summary>
    public Vector3D OverSurface(Vector3D placeMm) => AlongSurface(placeMm - surface.Centre);

    /// <summary>NaN if it points away from the surface.</summary>
    public PointMm Hit(LineOfSight line)
    {
        Vector3D centre = OverSurface(line.Centre);
        Vector3D direction = AlongSurface(line.Direction);
        Vector3D hit = centre - direction * (centre.Z / direction.Z);
        bool meets = centre.Z > 0 && direction.Z < 0 && hit.Length() < Sample.FarthestMm;
        return meets ? new PointMm(hit.X, hit.Y) : new PointMm(double.NaN, double.NaN);
    }

    private Vector3D AlongSurface(Vector3D vector) =>
        new(vector.Dot(surface.Right), vector.Dot(surface.Up), vector.Dot(surface.Right.Cross(surface.Up)));

    private string? Flaw()
    {
        if (Reference is not { Length: > 0 } || Reference != Path.GetFileName(Reference))
        {
            return "\"reference\" must name a file in the same folder";
        }

        if ((LeftCentreMm ?? RightCentreMm) is null || LeftCentreMm is { Length: not 3 } || RightCentreMm is { Length: not 3 })
        {
            return "\"leftCentreMm\" and \"rightCentreMm\" must each be x, y and z, and one is needed";
        }

        if (SurfaceCentreMm is not { Length: 3 } || SurfaceRight is not { Length: 3 } || SurfaceUp is not { Length: 3 })
        {
            return "\"surfaceCentreMm\", \"surfaceRight\" and \"surfaceUp\" must each be x, y and z";
        }

        if (!(Math.Abs(Of(SurfaceRight).Unit().Dot(Of(SurfaceUp).Unit())) < MostSlant))
        {
            return "\"surfaceRight\" and \"surfaceUp\" must be at right angles";
        }

        if (LeftCentreMm is { } left && RightCentreMm is { } right && left[1] - right[1] is not (> 30 and < 100))
        {
            return "the left eye must be 30 to 100 mm further along y than the right";
        }

        return Math.Abs(CoilSkewDeg) <= 10 ? null : "\"coilSkewDeg\" must be within 10°";
    }
}
