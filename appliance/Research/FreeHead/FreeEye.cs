namespace ScreeningKiosk.Research.FreeHead;

internal readonly record struct LineOfSight(Vector3D Centre, Vector3D Direction);

/// <summary>One eye of a freely moving head, known from the reference trial. The equations are those of Epelboim et al. 1995.</summary>
internal sealed class FreeEye
{
    private readonly Func<Burst, EyeAngles> anglesOf;
    private readonly double skewDeg;
    private readonly EyeAngles zero;

    /// <param name="centreMm">Its sighting centre during the reference trial.</param>
    /// <param name="reference">The bursts in which it looked along the x axis, with the head and this eye measured.</param>
    public FreeEye(Vector3D centreMm, IReadOnlyList<Burst> reference, Func<Burst, EyeAngles> anglesOf, double skewDeg)
    {
        this.anglesOf = anglesOf;
        this.skewDeg = skewDeg;
        zero = new EyeAngles(
            reference.Average(burst => anglesOf(burst).HorizontalDeg),
            reference.Average(burst => anglesOf(burst).VerticalDeg)
        );

        // Eq. 1 and 3.
        IEnumerable<Vector3D> offsets = reference.Select(burst => burst.Rotation(skewDeg).Undo(centreMm - burst.MarkerMm));
        FromMarkerMm = offsets.Aggregate((sum, each) => sum + each) * (1.0 / reference.Count);
    }

    /// <summary>The sighting centre, with the head in the standard configuration.</summary>
    public Vector3D FromMarkerMm { get; }

    /// <summary>Eq. 5, 9 and 10. It has NaNs where anything was not measured.</summary>
    public LineOfSight At(Burst burst)
    {
        EyeAngles angles = anglesOf(burst);
        var direction = new Vector3D(
            1,
            HeadRotation.Tan(angles.HorizontalDeg - zero.HorizontalDeg),
            HeadRotation.Tan(angles.VerticalDeg - zero.VerticalDeg)
        );
        return new LineOfSight(burst.MarkerMm + burst.Rotation(skewDeg).Apply(FromMarkerMm), direction.Unit());
    }
}
