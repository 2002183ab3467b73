using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ScreeningKiosk.Analysis.Statistics;

/// <summary>A logistic regression on one predictor.</summary>
/// <param name="P">From the likelihood-ratio test of the slope.</param>
internal sealed record LogisticFit(double Intercept, double Slope, double P)
{
    private const int Iterations = 50;

    /// <summary>Null unless the two outcomes overlap in x, since the slope is otherwise infinite.</summary>
    public static LogisticFit? Of(IReadOnlyList<(double X, bool Yes)> points)
    {
        double[] yes = [.. points.Where(point => point.Yes).Select(point => point.X)];
        double[] no = [.. points.Where(point => !point.Yes).Select(point => point.X)];
        if (yes.Length == 0 || no.Length == 0 || yes.Min() >= no.Max() || no.Min() >= yes.Max())
        {
            return null;
        }

        var flat = new LogisticFit(Math.Log((double)yes.Length / no.Length), 0, P: 1);
        LogisticFit fit = flat;
        for (int i = 0; i < Iterations; i++)
        {
            fit = fit.Improved(points);
        }

        return fit with
        {
            P = 1 - ChiSquared.CDF(1, Math.Max(0, 2 * (fit.LogLikelihood(points) - flat.LogLikelihood(points)))),
        };
    }

    public double At(double x) => SpecialFunctions.Logistic(Intercept + Slope * x);

    private double LogLikelihood(IReadOnlyList<(double X, bool Yes)> points) =>
        points.Sum(point => Math.Log(point.Yes ? At(point.X) : 1 - At(point.X)));

    /// <summary>Newton's step, halved until it helps.</summary>
    private LogisticFit Improved(IReadOnlyList<(double X, bool Yes)> points)
    {
        double Score(int power) => points.Sum(point => Math.Pow(point.X, power) * ((point.Yes ? 1 : 0) - At(point.X)));
        double Weight(int power) => points.Sum(point => Math.Pow(point.X, power) * At(point.X) * (1 - At(point.X)));
        double determinant = Weight(0) * Weight(2) - Weight(1) * Weight(1);
        double intercept = (Weight(2) * Score(0) - Weight(1) * Score(1)) / determinant;
        double slope = (Weight(0) * Score(1) - Weight(1) * Score(0)) / determinant;
        return Enumerable
            .Range(0, 10)
            .Select(halvings =>
                this with
                {
                    Intercept = Intercept + Math.ScaleB(intercept, -halvings),
                    Slope = Slope + Math.ScaleB(slope, -halvings),
                }
            )
            .FirstOrDefault(next => next.LogLikelihood(points) >= LogLikelihood(points), this);
    }
}
