using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using MathNet.Numerics.Statistics;

namespace ScreeningKiosk.Research.AdaptiveSearch;

/// <summary>
/// The response over the whole space, by Gaussian process regression. A likelihood does not depend on how the stimuli were
/// chosen, so the evidence for any pattern holds although the search chased high responses. All of it is ours.
/// </summary>
internal sealed class DifficultyMap
{
    // Responses are alike over about two steps of the grid.
    private const double Length = 0.6;

    private static readonly double[] SignalToNoise = [0.25, 0.5, 1, 2, 4, 8];

    private readonly double[][] points;
    private readonly Fit best;

    public DifficultyMap(IReadOnlyList<(double[] Point, double Response)> trials)
    {
        points = [.. trials.Select(trial => trial.Point)];
        Vector<double> responses = CreateVector.DenseOfEnumerable(trials.Select(trial => trial.Response));
        Matrix<double> likeness = CreateMatrix.Dense(points.Length, points.Length, (i, j) => Likeness(points[i], points[j]));
        Fit[] fits = Array.ConvertAll(SignalToNoise, ratio => FitWith(ratio, likeness, responses));
        best = fits.MaxBy(fit => fit.LogLikelihood)!;
        LogBayesFactor =
            responses.Variance() > 0
                ? best.LogLikelihood
                    + Math.Log(fits.Average(fit => Math.Exp(fit.LogLikelihood - best.LogLikelihood)))
                    - FitWith(0, likeness, responses).LogLikelihood
                : double.NegativeInfinity;
    }

    /// <summary>For a pattern, against the same response everywhere.</summary>
    public double LogBayesFactor { get; }

    public double At(double[] point) => best.Mean + best.Ratio * Near(point).DotProduct(best.Weights);

    /// <summary>The share of the uncertainty about a place that the trials have taken away.</summary>
    public double Support(double[] point) => Near(point) is var near ? best.Ratio * near.DotProduct(best.Factor.Solve(near)) : 0;

    private static double Likeness(double[] a, double[] b) => Math.Exp(-0.5 * Math.Pow(StimulusSpace.Distance(a, b) / Length, 2));

    /// <summary>The mean and the noise are integrated out, under flat priors.</summary>
    private static Fit FitWith(double ratio, Matrix<double> likeness, Vector<double> responses)
    {
        Cholesky<double> factor = (likeness * ratio + CreateMatrix.DenseIdentity<double>(responses.Count)).Cholesky();
        Vector<double> byOnes = factor.Solve(CreateVector.Dense(responses.Count, 1.0));
        double mean = byOnes.DotProduct(responses) / byOnes.Sum();
        Vector<double> weights = factor.Solve(responses - mean);
        double squares = Math.Max(1e-300, weights.DotProduct(responses - mean));
        return new Fit(
            ratio,
            factor,
            mean,
            weights,
            -0.5 * (factor.DeterminantLn + Math.Log(byOnes.Sum()) + (responses.Count - 1) * Math.Log(squares))
        );
    }

    private Vector<double> Near(double[] point) => CreateVector.Dense(points.Length, i => Likeness(points[i], point));

    private sealed record Fit(double Ratio, Cholesky<double> Factor, double Mean, Vector<double> Weights, double LogLikelihood);
}
