using ScreeningKiosk.Bridge;

namespace ScreeningKiosk.Tests.Bridge;

internal static class Intakes
{
    /// <summary>A 400 × 300 mm surface on a clock that stands still.</summary>
    public static LinkContext Context() =>
        new(
            new VirtualClock(),
            new ViewingGeometry(400, 300, new Vector3D(0, 0, 600)),
            new Intake(() => { }, marksGaps: false),
            new Intake(() => { }, marksGaps: true)
        );

    public static List<Sample> All(this IIntake intake)
    {
        var samples = new List<Sample>();
        ((Intake)intake).Drain(double.PositiveInfinity, samples);
        return samples;
    }

    public static (double X, double Y)[] Places(this IIntake intake) =>
        [.. intake.All().Select(sample => (Math.Round(sample.XMm, 2), Math.Round(sample.YMm, 2)))];
}
