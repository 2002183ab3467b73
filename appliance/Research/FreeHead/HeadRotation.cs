namespace ScreeningKiosk.Research.FreeHead;

/// <summary>The head's turn from the standard configuration, as the columns of the matrix A5 of Epelboim et al. 1995.</summary>
internal readonly record struct HeadRotation(Vector3D Ahead, Vector3D Left, Vector3D Up)
{
    /// <summary>From the coils' angles, which are projections on the room's planes, by A9 to A16.</summary>
    /// <param name="skewDeg">How far the two coils are from square.</param>
    public static HeadRotation Of(double horizontalDeg, double verticalDeg, double torsionDeg, double skewDeg)
    {
        (double s1, double c1) = Math.SinCos(double.DegreesToRadians(horizontalDeg));
        (double s2, double c2) = Math.SinCos(Math.Atan(c1 * Tan(verticalDeg)));
        double torsion = Tan(torsionDeg);

        // The small coil's projection gives a sin F3 + b cos F3 = c. A15 prints a square root on c's bracket, which this has not.
        double a = s1 * s2 * torsion - c2;
        double b = c1 * torsion;
        double c = (s2 + s1 * c2 * torsion) * Tan(skewDeg);
        (double s3, double c3) = Math.SinCos(Math.Atan2(b, -a) - Math.Asin(c / double.Hypot(a, b)));
        return new HeadRotation(
            new(c1 * c2, s1 * c2, s2),
            new(-s1 * c3 + c1 * s2 * s3, c1 * c3 + s1 * s2 * s3, -c2 * s3),
            new(-s1 * s3 - c1 * s2 * c3, c1 * s3 - s1 * s2 * c3, c2 * c3)
        );
    }

    /// <summary>NaN from a right angle on, where a projection no longer tells the direction.</summary>
    public static double Tan(double degrees) => Math.Abs(degrees) < 90 ? Math.Tan(double.DegreesToRadians(degrees)) : double.NaN;

    public Vector3D Apply(Vector3D vector) => Ahead * vector.X + Left * vector.Y + Up * vector.Z;

    public Vector3D Undo(Vector3D vector) => new(Ahead.Dot(vector), Left.Dot(vector), Up.Dot(vector));
}
