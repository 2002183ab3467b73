using MathNet.Numerics.LinearAlgebra;

namespace ScreeningKiosk.Research.Stimuli;

/// <summary>A blob in an octave's pixels. Its place and layer lie between the samples.</summary>
internal readonly record struct Extremum(double X, double Y, double Layer, double Contrast)
{
    public int Column => (int)Math.Round(X);

    public int Row => (int)Math.Round(Y);

    public int NearestLayer => (int)Math.Round(Layer);

    public double Sigma => Octave.SigmaAt(Layer);
}

/// <summary>Finds the stable extrema of the difference of Gaussians (Lowe 2004, sections 3.1 and 4).</summary>
internal static class Extrema
{
    // OpenCV's default, which keeps more than Lowe's 0.03.
    private const double LeastContrast = 0.04 / Octave.Layers;
    private const double MostCurvatureRatio = 10;
    private const int BorderPx = 5;
    private const int MostMoves = 5;

    public static IEnumerable<Extremum> Of(Octave octave)
    {
        var found = new List<Extremum>();
        for (int layer = 1; layer <= Octave.Layers; layer++)
        {
            float[] sharper = octave[layer].Pixels;
            float[] softer = octave[layer + 1].Pixels;
            for (int y = BorderPx; y < octave.Height - BorderPx; y++)
            {
                int rowStart = y * octave.Width;
                int rowEnd = rowStart + octave.Width - BorderPx;
                for (int at = rowStart + BorderPx; at < rowEnd; at++)
                {
                    // Nearly every pixel fails one of these two quick tests.
                    float value = softer[at] - sharper[at];
                    float overLeft = value - (softer[at - 1] - sharper[at - 1]);
                    float overRight = value - (softer[at + 1] - sharper[at + 1]);
                    if (Math.Abs(value) < LeastContrast / 2 || overLeft * overRight < 0)
                    {
                        continue;
                    }

                    int x = at - rowStart;
                    if (BeatsNeighbours(octave, x, y, layer) && Refine(octave, x, y, layer) is { } extremum)
                    {
                        found.Add(extremum);
                    }
                }
            }
        }

        // Two candidates can settle on one place.
        return found.Distinct();
    }

    private static bool BeatsNeighbours(Octave octave, int x, int y, int layer)
    {
        float value = octave.Difference(x, y, layer);
        ReadOnlySpan<int> steps = [0, -1, 1];
        foreach (int up in steps)
        {
            foreach (int down in steps)
            {
                foreach (int across in steps)
                {
                    if ((octave.Difference(x + across, y + down, layer + up) - value) * value > 0)
                    {
                        return false;
                    }
                }
            }
        }

        return true;
    }

    /// <summary>Moves to the top of a fitted quadratic. Null if that is faint, on an edge or out of bounds.</summary>
    private static Extremum? Refine(Octave octave, int x, int y, int layer)
    {
        for (int move = 0; move < MostMoves; move++)
        {
            (Vector<double> slope, Matrix<double> curvature) = Derivatives(octave, x, y, layer);
            Vector<double> offset = -curvature.LU().Solve(slope);
            if (!offset.ForAll(part => Math.Abs(part) < octave.Width + octave.Height))
            {
                return null;
            }

            if (offset.AbsoluteMaximum() < 0.5)
            {
                double contrast = Math.Abs(octave.Difference(x, y, layer) + slope.DotProduct(offset) / 2);
                if (contrast < LeastContrast || IsOnEdge(curvature))
                {
                    return null;
                }

                return new Extremum(x + offset[0], y + offset[1], layer + offset[2], contrast);
            }

            x += (int)Math.Round(offset[0]);
            y += (int)Math.Round(offset[1]);
            layer += (int)Math.Round(offset[2]);
            bool isInside = x >= BorderPx && x < octave.Width - BorderPx && y >= BorderPx && y < octave.Height - BorderPx;
            if (!isInside || layer is < 1 or > Octave.Layers)
            {
                return null;
            }
        }

        return null;
    }

    private static (Vector<double> Slope, Matrix<double> Curvature) Derivatives(Octave octave, int x, int y, int layer)
    {
        double At(int across, int down, int up) => octave.Difference(x + across, y + down, layer + up);
        double xx = At(1, 0, 0) + At(-1, 0, 0) - 2 * At(0, 0, 0);
        double yy = At(0, 1, 0) + At(0, -1, 0) - 2 * At(0, 0, 0);
        double ss = At(0, 0, 1) + At(0, 0, -1) - 2 * At(0, 0, 0);
        double xy = (At(1, 1, 0) - At(-1, 1, 0) - At(1, -1, 0) + At(-1, -1, 0)) / 4;
        double xs = (At(1, 0, 1) - At(-1, 0, 1) - At(1, 0, -1) + At(-1, 0, -1)) / 4;
        double ys = (At(0, 1, 1) - At(0, -1, 1) - At(0, 1, -1) + At(0, -1, -1)) / 4;
        double[] slope = [(At(1, 0, 0) - At(-1, 0, 0)) / 2, (At(0, 1, 0) - At(0, -1, 0)) / 2, (At(0, 0, 1) - At(0, 0, -1)) / 2];
        return (CreateVector.Dense(slope), CreateMatrix.Dense(3, 3, [xx, xy, xs, xy, yy, ys, xs, ys, ss]));
    }

    private static bool IsOnEdge(Matrix<double> curvature)
    {
        double trace = curvature[0, 0] + curvature[1, 1];
        double determinant = curvature[0, 0] * curvature[1, 1] - curvature[0, 1] * curvature[0, 1];
        return trace * trace * MostCurvatureRatio >= (MostCurvatureRatio + 1) * (MostCurvatureRatio + 1) * determinant;
    }
}
