using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace ScreeningKiosk.Analysis.Statistics;

internal static class Eigen
{
    private const int SpareColumns = 12;
    private const int Rounds = 40;

    /// <summary>
    /// A symmetric matrix's largest eigenvalues with their vectors, each signed so that it sums to more than 0 or, if it sums
    /// to 0, so that its largest part is positive. Subspace iteration takes a second where the full solution takes a minute.
    /// </summary>
    public static (double Value, double[] Vector)[] Leading(Matrix<double> matrix, int count)
    {
        Random random = Seeds.Random(1);
        Matrix<double> basis =
            matrix.RowCount <= count + SpareColumns
                ? CreateMatrix.DenseIdentity<double>(matrix.RowCount)
                : CreateMatrix.Dense(matrix.RowCount, count + SpareColumns, (_, _) => random.Between(-1, 1));

        // The Frobenius norm. MathNet's own multiplies the whole matrix by itself, which takes seconds.
        double norm = Math.Sqrt(matrix.Enumerate().Sum(value => value * value));
        for (int round = 0; round < Rounds && basis.ColumnCount < basis.RowCount; round++)
        {
            // A little of the old basis keeps the columns apart where the matrix has fewer dimensions than they.
            basis = (matrix * basis + 1e-9 * (1e-9 + norm) * basis).QR(QRMethod.Thin).Q;
        }

        Evd<double> small = basis.TransposeThisAndMultiply(matrix * basis).Evd(Symmetricity.Symmetric);
        static Vector<double> Signed(Vector<double> vector) =>
            (Math.Abs(vector.Sum()) > 1e-6 ? vector.Sum() : vector[vector.AbsoluteMaximumIndex()]) < 0 ? -vector : vector;
        return
        [
            .. small
                .EigenValues.Select((value, index) => (value.Real, Signed(basis * small.EigenVectors.Column(index)).ToArray()))
                .OrderByDescending(each => each.Real)
                .Take(count),
        ];
    }
}
