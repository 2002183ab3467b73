using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ScreeningKiosk.Analysis.Statistics;

/// <summary>A least-squares line, with what its tests and intervals need.</summary>
internal sealed record LineFit(
    double Intercept,
    double Slope,
    int Count,
    double MeanX,
    double SquaresX,
    double ResidualSd,
    double RSquared
)
{
    /// <summary>The two-sided probability of so steep a slope where there is none.</summary>
    public double P =>
        ResidualSd == 0
            ? Slope == 0
                ? 1
                : 0
            : 2 * StudentT.CDF(0, 1, Count - 2, -Math.Abs(Slope) * Math.Sqrt(SquaresX) / ResidualSd);

    /// <summary>Null with fewer than three points, or if x does not vary.</summary>
    public static LineFit? Of(IReadOnlyList<(double X, double Y)> points)
    {
        if (points.Count < 3 || points.All(point => point.X == points[0].X))
        {
            return null;
        }

        (double intercept, double slope) = Fit.Line([.. points.Select(point => point.X)], [.. points.Select(point => point.Y)]);
        double meanX = points.Average(point => point.X);
        double meanY = points.Average(point => point.Y);
        double residual = points.Sum(point => Math.Pow(point.Y - intercept - slope * point.X, 2));
        double total = points.Sum(point => Math.Pow(point.Y - meanY, 2));
        return new LineFit(
            intercept,
            slope,
            points.Count,
            meanX,
            points.Sum(point => Math.Pow(point.X - meanX, 2)),
            Math.Sqrt(residual / (points.Count - 2)),
            total > 0 ? Math.Max(0, 1 - residual / total) : 0
        );
    }

    public double At(double x) => Intercept + Slope * x;

    public double SlopeMargin(double coverage) =>
        StudentT.InvCDF(0, 1, Count - 2, (1 + coverage) / 2) * ResidualSd / Math.Sqrt(SquaresX);

    /// <summary>Half the width of the interval in which one new observation at x falls.</summary>
    public double PredictionMargin(double x, double coverage) =>
        StudentT.InvCDF(0, 1, Count - 2, (1 + coverage) / 2)
        * ResidualSd
        * Math.Sqrt(1 + 1.0 / Count + Math.Pow(x - MeanX, 2) / SquaresX);
}
