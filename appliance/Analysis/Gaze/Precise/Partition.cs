using System.Numerics;

namespace ScreeningKiosk.Analysis.Gaze.Precise;

/// <summary>
/// Cuts a path into still pieces at the least squared error plus a price for each cut (optimal partitioning, pruned as in
/// Killick et al. 2012). A few points between two pieces may belong to neither: they are the movement.
/// </summary>
internal static class Partition
{
    private const int LongestMovement = 4;

    // Bounds the work where nothing can be pruned. The cuts that it forces are taken back by the caller.
    private const int LongestPiece = 180;

    /// <param name="cutPrice">In squared degrees, like <paramref name="movingPrice"/> for each point that is left out.</param>
    public static List<Stretch> Of(Vector2[] points, int shortest, double cutPrice, double movingPrice)
    {
        var sums = new Sums(points);

        // For each end, the best price with a piece that ends there; for each start, with the movement before it.
        var ended = new (double Price, int Start)[points.Length + 1];
        var begun = new (double Price, int End)[points.Length + 1];
        var starts = new List<int>();
        for (int at = 0; at <= points.Length; at++)
        {
            ended[at] = (at == 0 ? 0 : double.PositiveInfinity, 0);
            if (at >= shortest)
            {
                starts.Add(at - shortest);
            }

            foreach (int start in starts)
            {
                double price = begun[start].Price + sums.Error(start, at) + cutPrice;
                if (price < ended[at].Price)
                {
                    ended[at] = (price, start);
                }
            }

            int end = at;
            starts.RemoveAll(start =>
                end - start >= LongestPiece || begun[start].Price + sums.Error(start, end) > ended[end].Price + cutPrice
            );
            begun[at] = (double.PositiveInfinity, at);
            for (int moving = 0; moving <= Math.Min(at, LongestMovement); moving++)
            {
                double price = ended[at - moving].Price + moving * movingPrice;
                if (price < begun[at].Price)
                {
                    begun[at] = (price, at - moving);
                }
            }
        }

        var pieces = new List<Stretch>();
        for (int end = begun[^1].End; end > 0; end = begun[ended[end].Start].End)
        {
            pieces.Add(new Stretch(ended[end].Start, end));
        }

        pieces.Reverse();
        return pieces;
    }

    private sealed class Sums
    {
        private readonly (double X, double Y, double Squares)[] upTo;

        public Sums(Vector2[] points)
        {
            upTo = new (double, double, double)[points.Length + 1];
            for (int i = 0; i < points.Length; i++)
            {
                double x = points[i].X;
                double y = points[i].Y;
                upTo[i + 1] = (upTo[i].X + x, upTo[i].Y + y, upTo[i].Squares + x * x + y * y);
            }
        }

        public double Error(int start, int end)
        {
            double x = upTo[end].X - upTo[start].X;
            double y = upTo[end].Y - upTo[start].Y;
            return upTo[end].Squares - upTo[start].Squares - (x * x + y * y) / (end - start);
        }
    }
}
