using System.Runtime.CompilerServices;

namespace ScreeningKiosk.Research.Stimuli;

/// <summary>The gradients round an extremum: their main directions, and their descriptor (Lowe 2004, sections 5 and 6).</summary>
internal sealed class GradientPatch(GreyImage image, Extremum centre)
{
    public const int DescriptorLength = Cells * Cells * CellBins;

    private const int DirectionBins = 36;
    private const double DirectionWindowSigmas = 1.5;
    private const double LeastPeakShare = 0.8;
    private const int Cells = 4;
    private const int CellBins = 8;

    // Spare cells round the grid take the votes that fall outside it, even where rounding puts one on the far edge.
    private const int PaddedCells = Cells + 3;
    private const double CellSigmas = 3;
    private const float LargestShare = 0.2f;
    private const float ByteScale = 512;

    /// <summary>In turns, clockwise from the right.</summary>
    public List<double> Directions()
    {
        double[] votes = DirectionVotes();
        double least = LeastPeakShare * votes.Max();
        var directions = new List<double>();
        for (int bin = 0; bin < DirectionBins; bin++)
        {
            double before = Round(votes, bin - 1);
            double after = Round(votes, bin + 1);
            if (votes[bin] >= least && votes[bin] > before && votes[bin] > after)
            {
                double top = bin + (before - after) / (2 * (before - 2 * votes[bin] + after));
                directions.Add((top / DirectionBins + 1) % 1);
            }
        }

        return directions;
    }

    /// <summary>Eight directions in each of 4 × 4 cells that are turned to <paramref name="direction"/>.</summary>
    public byte[] Descriptor(double direction)
    {
        double cellPx = CellSigmas * centre.Sigma;
        float cos = (float)(double.CosPi(2 * direction) / cellPx);
        float sin = (float)(double.SinPi(2 * direction) / cellPx);

        // A gradient counts up to half a cell outside the grid.
        const float reachCells = (Cells + 1) / 2f;
        int reach = (int)Math.Ceiling(reachCells * cellPx * Math.Sqrt(2));
        int middleX = centre.Column;
        int middleY = centre.Row;
        float[] window = Bell(Cells / 2.0 * cellPx, reach);
        float[] sums = new float[PaddedCells * PaddedCells * CellBins];
        for (int y = Math.Max(1, middleY - reach); y <= Math.Min(image.Height - 2, middleY + reach); y++)
        {
            for (int x = Math.Max(1, middleX - reach); x <= Math.Min(image.Width - 2, middleX + reach); x++)
            {
                float along = (x - middleX) * cos + (y - middleY) * sin;
                float across = (y - middleY) * cos - (x - middleX) * sin;
                if (Math.Abs(along) >= reachCells || Math.Abs(across) >= reachCells)
                {
                    continue;
                }

                (float strength, float turns) = GradientAt(x, y);
                float vote = strength * window[x - middleX + reach] * window[y - middleY + reach];
                float bin = ((float)direction - turns + 1) * CellBins;
                Spread(sums, across + reachCells, along + reachCells, bin, vote);
            }
        }

        return Normalised(WithoutPadding(sums));
    }

    private static double Round(double[] votes, int bin) => votes[(bin + DirectionBins) % DirectionBins];

    /// <summary>Shares a vote between the two nearest rows, columns and directions.</summary>
    private static void Spread(float[] sums, float row, float column, float bin, float vote)
    {
        int top = (int)row;
        int left = (int)column;
        int firstBin = (int)bin;
        float lower = vote * (row - top);
        float upper = vote - lower;
        float rightShare = column - left;
        float nextShare = bin - firstBin;
        int cell = (top * PaddedCells + left) * CellBins;
        int here = cell + firstBin % CellBins;
        int next = cell + (firstBin + 1) % CellBins;
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void Add(int cellsOn, float share)
        {
            sums[here + cellsOn * CellBins] += share * (1 - nextShare);
            sums[next + cellsOn * CellBins] += share * nextShare;
        }

        Add(0, upper * (1 - rightShare));
        Add(1, upper * rightShare);
        Add(PaddedCells, lower * (1 - rightShare));
        Add(PaddedCells + 1, lower * rightShare);
    }

    private static float[] WithoutPadding(float[] sums) =>
        [.. Enumerable.Range(1, Cells).SelectMany(row => sums.Skip((row * PaddedCells + 1) * CellBins).Take(Cells * CellBins))];

    /// <summary>A Gaussian from −reach to reach. A round window is the product of two.</summary>
    private static float[] Bell(double sigma, int reach) =>
        [.. Enumerable.Range(-reach, 2 * reach + 1).Select(x => (float)Math.Exp(-x * x / (2 * sigma * sigma)))];

    /// <summary>Atan2 in turns, to a thousandth of a degree. The exact function takes much of SIFT's time.</summary>
    private static float Turns(float y, float x)
    {
        float wide = Math.Abs(x);
        float high = Math.Abs(y);
        float ratio = float.MinNative(wide, high) / (float.MaxNative(wide, high) + 1e-20f);
        float square = ratio * ratio;
        float series = 0.999866f + square * (-0.3302995f + square * (0.180141f + square * (-0.085133f + square * 0.0208351f)));
        float inOctant = ratio * series / MathF.Tau;

        // Mirrored about the diagonal and the two axes. Branches would be slow, since no one can predict them.
        float inQuadrant = 0.125f - MathF.CopySign(0.125f - inOctant, wide - high);
        float inHalf = 0.25f - MathF.CopySign(0.25f - inQuadrant, x);
        return MathF.CopySign(inHalf, y);
    }

    /// <summary>Large parts are capped, so that a change of lighting counts for little.</summary>
    private static byte[] Normalised(float[] sums)
    {
        static float Length(float[] parts) => MathF.Sqrt(parts.Sum(part => part * part));
        float cap = LargestShare * Length(sums);
        float[] capped = Array.ConvertAll(sums, sum => Math.Min(sum, cap));
        float scale = ByteScale / Math.Max(1e-9f, Length(capped));
        return Array.ConvertAll(capped, part => (byte)Math.Min(byte.MaxValue, MathF.Round(part * scale)));
    }

    private double[] DirectionVotes()
    {
        double sigma = DirectionWindowSigmas * centre.Sigma;
        int reach = (int)Math.Round(3 * sigma);
        int middleX = centre.Column;
        int middleY = centre.Row;
        float[] window = Bell(sigma, reach);
        double[] votes = new double[DirectionBins];
        for (int y = Math.Max(1, middleY - reach); y <= Math.Min(image.Height - 2, middleY + reach); y++)
        {
            for (int x = Math.Max(1, middleX - reach); x <= Math.Min(image.Width - 2, middleX + reach); x++)
            {
                (float strength, float turns) = GradientAt(x, y);
                int bin = (int)MathF.Round((turns + 1) * DirectionBins) % DirectionBins;
                votes[bin] += strength * window[x - middleX + reach] * window[y - middleY + reach];
            }
        }

        return Smoothed(Smoothed(votes));
    }

    private static double[] Smoothed(double[] votes) =>
        [.. votes.Select((vote, bin) => (Round(votes, bin - 1) + 2 * vote + Round(votes, bin + 1)) / 4)];

    private (float Strength, float Turns) GradientAt(int x, int y)
    {
        float right = image[x + 1, y] - image[x - 1, y];
        float down = image[x, y + 1] - image[x, y - 1];
        return (MathF.Sqrt(right * right + down * down), Turns(down, right));
    }
}
