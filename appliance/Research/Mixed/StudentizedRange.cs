using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;

namespace ScreeningKiosk.Research.Mixed;

/// <summary>The distribution behind Tukey's correction.</summary>
internal static class StudentizedRange
{
    private const int Nodes = 64;
    private const double FarthestZ = 8;

    /// <summary>The chance that the range of so many means, over their estimated standard error, is above q.</summary>
    public static double Above(double q, int means, double df)
    {
        // The estimate over the true error is the root of a chi-squared over its df. Beyond these bounds it adds nothing.
        double reach = 7 / Math.Sqrt(df);
        double low = Math.Max(0, 1 - reach);
        double high = Math.Min(1 + reach, 2 * FarthestZ / q);
        double Weighted(double s) => 2 * df * s * Math.Exp(ChiSquared.PDFLn(df, df * s * s)) * RangeAbove(q * s, means);
        return high > low ? Math.Clamp(GaussLegendreRule.Integrate(Weighted, low, high, Nodes), 0, 1) : 0;
    }

    /// <summary>For standard normal values, of which z is the largest.</summary>
    private static double RangeAbove(double range, int count)
    {
        static double Below(double z) => SpecialFunctions.Erfc(-z / Math.Sqrt(2)) / 2;
        double Beyond(double z) =>
            count * Normal.PDF(0, 1, z) * (Math.Pow(Below(z), count - 1) - Math.Pow(Below(z) - Below(z - range), count - 1));
        return GaussLegendreRule.Integrate(Beyond, -FarthestZ, FarthestZ, Nodes);
    }
}
