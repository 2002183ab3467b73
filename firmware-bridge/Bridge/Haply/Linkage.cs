namespace ScreeningKiosk.Bridge.Haply;

/// <summary>The five-bar linkage: two arms on motors at (0, 0) and (base, 0), whose forearms meet at the handle.</summary>
internal sealed record Linkage(double ArmMm, double ForearmMm, double BaseMm)
{
    /// <summary>The solution on the user's side of the elbows, with y towards the user. Null if the forearms cannot meet.</summary>
    public PointMm? Handle(double firstDeg, double secondDeg)
    {
        PointMm first = Arm(firstDeg);
        PointMm second = Arm(secondDeg) + new PointMm(BaseMm, 0);
        double apartMm = first.DistanceTo(second);
        double outMm = Math.Sqrt(ForearmMm * ForearmMm - apartMm * apartMm / 4);
        PointMm across = second - first;
        return apartMm > 0 && outMm >= 0
            ? first.Towards(second, 0.5) + new PointMm(-across.Y, across.X) * (outMm / apartMm)
            : null;
    }

    private PointMm Arm(double degrees) => new PointMm(double.CosPi(degrees / 180), double.SinPi(degrees / 180)) * ArmMm;
}
