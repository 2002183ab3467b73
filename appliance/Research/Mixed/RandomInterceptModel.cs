using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace ScreeningKiosk.Research.Mixed;

/// <param name="Df">By Satterthwaite's approximation.</param>
internal sealed record ContrastEstimate(double Value, double Se, double Df);

/// <summary>
/// A linear model with a random intercept for each person. Given theta, the ratio of the two standard deviations, taking a share
/// of each person's mean from their rows leaves ordinary least squares. So only theta is searched for.
/// </summary>
internal sealed class RandomInterceptModel
{
    private const double LargestTheta = 1e4;

    private readonly Matrix<double> design;
    private readonly Vector<double> values;
    private readonly int[][] people;

    /// <param name="rows">The design must have full rank, and more rows than columns.</param>
    public RandomInterceptModel(IReadOnlyList<(string Person, double[] Design, double Value)> rows)
    {
        design = Matrix<double>.Build.DenseOfRowArrays(rows.Select(row => row.Design));
        values = Vector<double>.Build.DenseOfEnumerable(rows.Select(row => row.Value));
        people = [.. rows.Index().GroupBy(row => row.Item.Person, row => row.Index).Select(indices => indices.ToArray())];
    }

    public int Parameters => design.ColumnCount;

    /// <summary>−2 log likelihood at its maximum. Null if nothing varies within a person, where there is no maximum.</summary>
    public double? Deviance() => Best(isRestricted: false) is { } fit ? ProfiledDeviance(fit, isRestricted: false) : null;

    /// <summary>By restricted maximum likelihood, which does not understate a small sample's variance.</summary>
    public ContrastEstimate[]? Estimate(IEnumerable<double[]> contrasts)
    {
        if (Best(isRestricted: true) is not { } fit)
        {
            return null;
        }

        double sigma = Math.Sqrt(fit.Squares / Freedom(isRestricted: true));
        double step = 1e-3 * Math.Max(1, fit.Theta);
        Fit below = Solve(fit.Theta - step);
        Fit above = Solve(fit.Theta + step);

        // The restricted deviance is D(theta) + n ln(sigma²) + squares(theta) / sigma², and this is its curvature.
        double Restricted(Fit at) => at.LogSpread + at.LogInformation + at.Squares / (sigma * sigma);
        double thetaTheta = (Restricted(above) - 2 * Restricted(fit) + Restricted(below)) / (step * step);
        double thetaSigma = -(above.Squares - below.Squares) / (step * sigma * sigma * sigma);
        double sigmaSigma = 4 * Freedom(isRestricted: true) / (sigma * sigma);
        Matrix<double> covariance =
            2 * Matrix<double>.Build.DenseOfRowArrays([thetaTheta, thetaSigma], [thetaSigma, sigmaSigma]).PseudoInverse();

        ContrastEstimate Of(double[] weights)
        {
            Vector<double> contrast = Vector<double>.Build.Dense(weights);
            double Variance(Fit at) => sigma * sigma * contrast * at.Information.Solve(contrast);
            double variance = Variance(fit);
            Vector<double> slope = Vector<double>.Build.Dense([
                (Variance(above) - Variance(below)) / (2 * step),
                2 * variance / sigma,
            ]);
            return new ContrastEstimate(
                contrast * fit.Effects,
                Math.Sqrt(variance),
                2 * variance * variance / (slope * covariance * slope)
            );
        }

        return [.. contrasts.Select(Of)];
    }

    private int Freedom(bool isRestricted) => values.Count - (isRestricted ? Parameters : 0);

    private double ProfiledDeviance(Fit fit, bool isRestricted)
    {
        int count = Freedom(isRestricted);
        return fit.LogSpread + (isRestricted ? fit.LogInformation : 0) + count * (1 + Math.Log(Math.Tau * fit.Squares / count));
    }

    /// <summary>A coarse scan, since the deviance can dip twice, and then a golden section around the best.</summary>
    private Fit? Best(bool isRestricted)
    {
        double At(double theta) => ProfiledDeviance(Solve(theta), isRestricted);

        double[] thetas = [0, .. Enumerable.Range(0, 25).Select(index => LargestTheta * Math.Pow(10, (index - 24) / 4.0))];
        int best = thetas.Index().MinBy(each => At(each.Item)).Index;
        if (best == thetas.Length - 1 || !(Solve(0).Squares > 1e-20 * values.DotProduct(values)))
        {
            return null;
        }

        double low = thetas[Math.Max(0, best - 1)];
        double high = thetas[best + 1];
        while (high - low > 1e-6 * Math.Max(1, high))
        {
            double inset = 0.382 * (high - low);
            if (At(low + inset) < At(high - inset))
            {
                high -= inset;
            }
            else
            {
                low += inset;
            }
        }

        return Solve(low);
    }

    private Fit Solve(double theta)
    {
        Matrix<double> x = design.Clone();
        Vector<double> y = values.Clone();
        double logSpread = 0;
        foreach (int[] rows in people)
        {
            double spread = 1 + rows.Length * theta * theta;
            double share = (1 - 1 / Math.Sqrt(spread)) / rows.Length;
            logSpread += Math.Log(spread);
            foreach (int row in rows)
            {
                foreach (int other in rows)
                {
                    y[row] -= share * values[other];
                    for (int column = 0; column < Parameters; column++)
                    {
                        x[row, column] -= share * design[other, column];
                    }
                }
            }
        }

        Cholesky<double> information = x.TransposeThisAndMultiply(x).Cholesky();
        Vector<double> effects = information.Solve(x.TransposeThisAndMultiply(y));
        Vector<double> residuals = y - x * effects;
        return new Fit(theta, effects, information, residuals * residuals, logSpread);
    }

    private sealed record Fit(
        double Theta,
        Vector<double> Effects,
        Cholesky<double> Information,
        double Squares,
        double LogSpread
    )
    {
        public double LogInformation => Information.DeterminantLn;
    }
}
