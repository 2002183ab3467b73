namespace ScreeningKiosk.Simulator;

/// <summary>An elliptical shake whose size waxes and wanes a little.</summary>
/// <param name="AmplitudeMm">The furthest from the middle.</param>
internal sealed record Tremor(double AmplitudeMm, double Hertz, double TiltRadians = 0.6)
{
    public static Tremor None { get; } = new(0, 0);

    public PointMm At(double timeMs)
    {
        double sizeMm = AmplitudeMm * (0.85 + 0.15 * Math.Sin(timeMs / 700));
        (double sin, double cos) = Math.SinCos(Math.Tau * Hertz * timeMs / 1000 + 0.8 * Math.Sin(timeMs / 1100));
        var along = new PointMm(Math.Cos(TiltRadians), Math.Sin(TiltRadians));
        return (along * sin + new PointMm(-along.Y, along.X) * (0.4 * cos)) * sizeMm;
    }
}
