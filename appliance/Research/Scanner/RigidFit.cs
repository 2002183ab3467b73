using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace ScreeningKiosk.Research.Scanner;

/// <summary>
/// Fits one volume to the reference at one level of detail, by Gauss-Newton steps on robustly weighted differences.
/// The derivatives are the reference's, so the volume's own noise cannot draw the fit towards whole or half voxels.
/// </summary>
internal sealed class RigidFit(ReferenceLevel level, Volume volume, Affine start)
{
    // Three shifts, three turns, the brightness's gain and offset, and a shading along each axis.
    private const int AllUnknowns = 11;
    private const int Motions = 6;
    private const int Shadings = 3;

    // Ours.
    private const int MostSteps = 60;
    private const int LeastProbes = 30;
    private const double OutlierInMedians = 5;

    // Across a few slices, shading cannot be told from a shift.
    private readonly int unknowns = volume.Grid.IsThin ? AllUnknowns - Shadings : AllUnknowns;
    private readonly Probe[] probes = level.Probes;
    private readonly BlurredVolume moved = new(volume, level.SigmaMm);
    private readonly double[] values = new double[level.Probes.Length];
    private readonly double[] trusts = new double[level.Probes.Length];
    private readonly double[] weights = new double[level.Probes.Length];
    private readonly double[] residuals = new double[level.Probes.Length];
    private double gain;
    private double referenceMean;
    private double referenceDeviation;

    /// <summary>From a place in the reference to where that part of the head now is.</summary>
    public Affine Map { get; private set; } = start;

    /// <summary>The share of the reference's probes that are still in view.</summary>
    public double Overlap => trusts.Sum() / probes.Sum(probe => probe.Trust);

    /// <summary>Of the two volumes at the probes in view, outliers included.</summary>
    public double Correlation { get; private set; }

    /// <summary>False if the steps do not get as small as <paramref name="tolerance"/>, in millimetres and degrees.</summary>
    public bool Settle(double tolerance)
    {
        for (int count = 0; count < MostSteps && Compare(); count++)
        {
            (Matrix<double> normal, Vector<double> pull) = Equations(withOwnGradient: false);
            Vector<double> step = normal.Solve(pull);
            double size = step.SubVector(0, Motions).L2Norm();
            if (!double.IsFinite(size))
            {
                return false;
            }

            var excess = new RigidMotion(step[0], step[1], step[2], step[3], step[4], step[5]);
            Map = excess.About(level.CentreMm).Inverse().Then(Map);
            if (size < tolerance)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// After settling. Agreement is 1 if both volumes change alike under every motion, and 0 if under some motion only
    /// their noise does, as when a ball turns. The error is the largest standard error, in millimetres or degrees.
    /// </summary>
    public (double Agreement, double Error) Judge()
    {
        Matrix<double> own = Equations(withOwnGradient: false).Normal;
        Matrix<double> shared = Equations(withOwnGradient: true).Normal;
        Matrix<double> inverse = shared.Inverse();
        double variance = residuals.Zip(weights, (residual, weight) => weight * residual * residual).Sum() / weights.Sum();
        Matrix<double> covariance = inverse * own * inverse.Transpose() * (variance * level.ProbesAlike);
        Matrix<double> likeness = own.Solve((shared + shared.Transpose()) / 2);
        if (!likeness.ForAll(double.IsFinite) || !covariance.ForAll(double.IsFinite))
        {
            return (0, double.PositiveInfinity);
        }

        double agreement = likeness.Evd(Symmetricity.Asymmetric).EigenValues.Min(value => value.Real);
        return (agreement, Math.Sqrt(covariance.Diagonal().Take(Motions).Max(Math.Abs)));
    }

    /// <summary>Reads the volume at the probes. False if too little of it is in view, or it is flat.</summary>
    [MethodImpl(Compile.PerSample)]
    private bool Compare()
    {
        int inView = 0;
        for (int i = 0; i < probes.Length; i++)
        {
            Vector3D place = Map.Apply(probes[i].PlaceMm);
            trusts[i] = probes[i].Trust * moved.TrustAt(place);
            if (trusts[i] > 0)
            {
                values[i] = moved.At(place);
                inView++;
            }
        }

        if (inView < LeastProbes)
        {
            return false;
        }

        Correlation = MatchBrightness(trusts);
        if (!double.IsFinite(Correlation))
        {
            return false;
        }

        // Twice, since the outliers have had their say in the first match.
        WeighResiduals(inView);
        MatchBrightness(weights);
        WeighResiduals(inView);
        return true;
    }

    /// <summary>Takes the residuals with the volume at the reference's mean and spread. Gives their correlation.</summary>
    [MethodImpl(Compile.PerSample)]
    private double MatchBrightness(double[] shares)
    {
        double total = 0;
        double referenceSum = 0;
        double sum = 0;
        for (int i = 0; i < probes.Length; i++)
        {
            total += shares[i];
            referenceSum += shares[i] * probes[i].Value;
            sum += shares[i] * values[i];
        }

        referenceMean = referenceSum / total;
        double mean = sum / total;
        double referenceSquares = 0;
        double squares = 0;
        double products = 0;
        for (int i = 0; i < probes.Length; i++)
        {
            double expected = probes[i].Value - referenceMean;
            double found = values[i] - mean;
            referenceSquares += shares[i] * expected * expected;
            squares += shares[i] * found * found;
            products += shares[i] * expected * found;
        }

        referenceDeviation = Math.Sqrt(referenceSquares / total);
        gain = Math.Sqrt(squares / referenceSquares);
        for (int i = 0; i < probes.Length; i++)
        {
            residuals[i] = (values[i] - mean) / gain - (probes[i].Value - referenceMean);
        }

        return products / Math.Sqrt(squares * referenceSquares);
    }

    /// <summary>Cauchy's weights, so that an active region or a spoilt slice does not pass for motion.</summary>
    [MethodImpl(Compile.PerSample)]
    private void WeighResiduals(int inView)
    {
        double[] sizes = new double[inView];
        for (int i = 0, next = 0; i < probes.Length; i++)
        {
            if (trusts[i] > 0)
            {
                sizes[next++] = Math.Abs(residuals[i]);
            }
        }

        // The floor is for pictures without noise, where most residuals are 0.
        double scale = Math.Max(OutlierInMedians * ArrayStatistics.MedianInplace(sizes), 0.02 * referenceDeviation);
        for (int i = 0; i < probes.Length; i++)
        {
            double ratio = residuals[i] / scale;
            weights[i] = trusts[i] / (1 + ratio * ratio);
        }
    }

    /// <param name="withOwnGradient">Pairs the reference's derivatives with the volume's, in place of with themselves.</param>
    [MethodImpl(Compile.PerSample)]
    private (Matrix<double> Normal, Vector<double> Pull) Equations(bool withOwnGradient)
    {
        double[] normal = new double[unknowns * unknowns];
        double[] pull = new double[unknowns];
        double[] left = new double[AllUnknowns];
        double[] right = withOwnGradient ? new double[AllUnknowns] : left;
        for (int i = 0; i < probes.Length; i++)
        {
            if (weights[i] == 0)
            {
                continue;
            }

            Derivatives(probes[i], probes[i].Gradient, left);
            if (withOwnGradient)
            {
                Derivatives(probes[i], Map.Transposed(moved.GradientAt(Map.Apply(probes[i].PlaceMm))) * (1 / gain), right);
            }

            for (int row = 0; row < unknowns; row++)
            {
                double weighted = weights[i] * left[row];
                pull[row] += weighted * residuals[i];
                for (int column = 0; column < unknowns; column++)
                {
                    normal[column * unknowns + row] += weighted * right[column];
                }
            }
        }

        return (CreateMatrix.Dense(unknowns, unknowns, normal), CreateVector.Dense(pull));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Derivatives(in Probe probe, Vector3D gradient, double[] byUnknown)
    {
        Vector3D offsetMm = probe.PlaceMm - level.CentreMm;
        Vector3D perDegree = offsetMm.Cross(gradient) * (Math.PI / 180);
        byUnknown[0] = gradient.X;
        byUnknown[1] = gradient.Y;
        byUnknown[2] = gradient.Z;
        byUnknown[3] = perDegree.X;
        byUnknown[4] = perDegree.Y;
        byUnknown[5] = perDegree.Z;
        byUnknown[6] = probe.Value - referenceMean;
        byUnknown[7] = referenceDeviation;
        byUnknown[8] = probe.Value * offsetMm.X;
        byUnknown[9] = probe.Value * offsetMm.Y;
        byUnknown[10] = probe.Value * offsetMm.Z;
    }
}
