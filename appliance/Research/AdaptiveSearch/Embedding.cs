using MathNet.Numerics.LinearAlgebra;
using ScreeningKiosk.Analysis.Statistics;

namespace ScreeningKiosk.Research.AdaptiveSearch;

internal static class Embedding
{
    /// <summary>Classical metric scaling (Torgerson). Axes that the distances do not need are left out.</summary>
    public static double[][] Of(double[][] distances, int mostAxes)
    {
        double[] rowMeans = Array.ConvertAll(distances, row => row.Average(distance => distance * distance));
        double mean = rowMeans.Average();
        (double Value, double[] Vector)[] axes = Eigen.Leading(
            CreateMatrix.Dense(distances.Length, distances.Length, (i, j) =>
                -0.5 * (distances[i][j] * distances[i][j] - rowMeans[i] - rowMeans[j] + mean)
            ),
            mostAxes
        );
        return
        [
            .. distances.Select(
                (_, item) =>
                    axes.Where(axis => axis.Value > 1e-6 * axes[0].Value)
                        .Select(axis => axis.Vector[item] * Math.Sqrt(axis.Value))
                        .ToArray()
            ),
        ];
    }
}
