namespace ScreeningKiosk.Core;

/// <summary>Both eyes' lines of sight in the surface's frame, after Epelboim et al. 1995 (Vision Res 35:3401), Eq. 11–23.</summary>
internal readonly record struct EyeRays(Vector3D LeftEye, Vector3D LeftDirection, Vector3D RightEye, Vector3D RightDirection)
{
    /// <summary>Eq. 14.</summary>
    public Vector3D Midpoint => (LeftEye + RightEye) * 0.5;

    /// <summary>Halfway between the rays where they pass closest (Eq. 16). Null if they do not converge.</summary>
    public Vector3D? BinocularPoint()
    {
        // Setting both derivatives of Eq. 15 to zero gives these; Eq. 17 and 18 as printed differ in signs and subscripts.
        Vector3D right = RightDirection.Unit();
        Vector3D left = LeftDirection.Unit();
        Vector3D baseline = RightEye - LeftEye;
        double cosine = right.Dot(left);
        double alongRight = (baseline.Dot(left) * cosine - baseline.Dot(right)) / (1 - cosine * cosine);
        double alongLeft = (baseline.Dot(left) - baseline.Dot(right) * cosine) / (1 - cosine * cosine);
        return 1 - cosine * cosine > 1e-12 && alongRight > 0 && alongLeft > 0
            ? (RightEye + right * alongRight + LeftEye + left * alongLeft) * 0.5
            : null;
    }

    /// <summary>Eq. 20. Rays that do not converge give their mean direction, which is its limit.</summary>
    public Vector3D CyclopeanDirection() => (BinocularPoint() - Midpoint ?? LeftDirection.Unit() + RightDirection.Unit()).Unit();

    /// <summary>Where the line of Eq. 21 meets the surface.</summary>
    public PointMm CyclopeanPointOnSurface()
    {
        Vector3D direction = CyclopeanDirection();
        Vector3D hit = Midpoint + direction * (-Midpoint.Z / direction.Z);
        return new PointMm(hit.X, hit.Y);
    }

    /// <summary>Eq. 22, with the direction of Eq. 23 running from the eyes to the target.</summary>
    public double CyclopeanErrorDeg(PointMm target) =>
        CyclopeanDirection().AngleDegTo(new Vector3D(target.X, target.Y, 0) - Midpoint);
}
