namespace ScreeningKiosk.Research.Scanner;

/// <summary>
/// How the head has moved from the reference: a point p goes to Rz(yaw)·Ry(roll)·Rx(pitch)·(p − centre) + centre + shift.
/// The turns are right-handed, about the world's fixed axes.
/// </summary>
internal readonly record struct RigidMotion(double XMm, double YMm, double ZMm, double PitchDeg, double RollDeg, double YawDeg)
{
    public double[] Numbers => [XMm, YMm, ZMm, PitchDeg, RollDeg, YawDeg];

    public static RigidMotion Of(Affine map, Vector3D centre)
    {
        Vector3D shift = map.Apply(centre) - centre;
        return new RigidMotion(
            shift.X,
            shift.Y,
            shift.Z,
            double.RadiansToDegrees(Math.Atan2(map.Y.Z, map.Z.Z)),
            double.RadiansToDegrees(Math.Asin(Math.Clamp(-map.X.Z, -1, 1))),
            double.RadiansToDegrees(Math.Atan2(map.X.Y, map.X.X))
        );
    }

    public Affine About(Vector3D centre)
    {
        (double sinX, double cosX) = Math.SinCos(double.DegreesToRadians(PitchDeg));
        (double sinY, double cosY) = Math.SinCos(double.DegreesToRadians(RollDeg));
        (double sinZ, double cosZ) = Math.SinCos(double.DegreesToRadians(YawDeg));
        var pitch = new Affine(new(1, 0, 0), new(0, cosX, sinX), new(0, -sinX, cosX), default);
        var roll = new Affine(new(cosY, 0, -sinY), new(0, 1, 0), new(sinY, 0, cosY), default);
        var yaw = new Affine(new(cosZ, sinZ, 0), new(-sinZ, cosZ, 0), new(0, 0, 1), default);
        Affine turn = pitch.Then(roll).Then(yaw);
        return turn with { Shift = centre + new Vector3D(XMm, YMm, ZMm) - turn.Linear(centre) };
    }
}
