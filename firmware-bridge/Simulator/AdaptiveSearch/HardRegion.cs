using MathNet.Numerics.Distributions;

namespace ScreeningKiosk.Simulator.AdaptiveSearch;

/// <summary>A planted peak in a stimulus space that runs from −1 to 1 on each axis. All values are ours.</summary>
/// <param name="Width">The peak's SD.</param>
/// <param name="Factor">How many times as long a search takes there; 1 for a flat response.</param>
internal sealed record HardRegion(double[] Centre, double Width, double Factor = 3)
{
    // Search times scatter by about half of their mean.
    private const double LogDeviation = 0.5;
    private const double UsualMs = 900;

    public static HardRegion Draw(Random random) =>
        new([.. Enumerable.Range(0, 3).Select(_ => random.Next(-3, 4) / 3.0)], random.Between(0.5, 1));

    /// <summary>From 0 far away to 1 at the centre.</summary>
    public double Height(double[] point) => Math.Exp(-point.Zip(Centre, (a, b) => (a - b) * (a - b)).Sum() / (2 * Width * Width));

    public double SearchMs(double[] point, Random random) =>
        UsualMs * Math.Pow(Factor, Height(point)) * LogNormal.Sample(random, 0, LogDeviation);
}
