using MathNet.Numerics.Statistics;
using ScreeningKiosk.Analysis.Statistics;

namespace ScreeningKiosk.Analysis.Cancellation;

/// <summary>The Center of Cancellation of Rorden and Karnath 2010, and the search measures of CancellationTools (Dalmaijer et al. 2015).</summary>
internal static class CancellationMeasures
{
    /// <param name="marks">The targets marked, in order, with repeats.</param>
    /// <param name="lastMarkS">The time of the last mark.</param>
    public static CancellationResult AddTo(CancellationResult result, PointMm[] targets, PointMm[] marks, double lastMarkS)
    {
        PointMm[] hits = [.. marks.Distinct()];
        PointMm[] path = [.. marks.Where((mark, index) => index == 0 || mark != marks[index - 1])];
        result = result with
        {
            Hits = hits.Length,
            OmissionsLeft = targets.Except(hits).Count(target => target.X < 0),
            OmissionsRight = targets.Except(hits).Count(target => target.X >= 0),
            ImmediateRemarks = marks.Length - path.Length,
            DelayedRemarks = path.Length - hits.Length,
        };
        if (hits.Length == 0)
        {
            return result;
        }

        double[] allX = Array.ConvertAll(targets, target => target.X);
        double[] allY = Array.ConvertAll(targets, target => target.Y);
        double[] hitX = Array.ConvertAll(hits, hit => hit.X);
        double centre = 2 * (hitX.Average() - allX.Average()) / Range(allX);
        double p = Permutation.P(hitX, allX);
        int crossings = Crossings(path);
        return result with
        {
            CentreOfCancellation = Math.Round(centre, 3) + 0.0,
            CentreOfCancellationP = p,
            FirstMark =
            [
                Math.Round((marks[0].X - allX.Min()) / Range(allX), 2),
                Math.Round((allY.Max() - marks[0].Y) / Range(allY), 2),
            ],
            BestR =
                path.Length > 2
                    ? Math.Round(Math.Max(OrderR(marks.Select(mark => mark.X)), OrderR(marks.Select(mark => mark.Y))), 3)
                    : null,
            Intersections = crossings,
            IntersectionsRate = Math.Round((double)crossings / path.Length, 3),
            QScore = lastMarkS > 0 ? Math.Round((double)hits.Length * hits.Length / (targets.Length * lastMarkS), 3) : null,
        };
    }

    /// <summary>After Fig. 8 of Lanyon and Denham 2010, which leaves out a lag of 1. A negative place is a look at no item.</summary>
    public static int[] RefixationsByLag(IReadOnlyList<int> places)
    {
        var firstLook = new Dictionary<int, int>();
        int[] lags =
        [
            .. places
                .Index()
                .Where(look => look.Item >= 0 && !firstLook.TryAdd(look.Item, look.Index) && places[look.Index - 1] != look.Item)
                .Select(look => look.Index - firstLook[look.Item]),
        ];
        return
        [
            .. Enumerable.Range(2, Math.Max(0, lags.DefaultIfEmpty().Max() - 1)).Select(lag => lags.Count(each => each == lag)),
        ];
    }

    private static double Range(double[] values) => Math.Max(1, values.Max() - values.Min());

    private static double OrderR(IEnumerable<double> values) =>
        Math.Abs(Correlation.Pearson(values, values.Select((_, index) => (double)index))) is var r && double.IsNaN(r) ? 0 : r;

    private static int Crossings(PointMm[] path) =>
        Enumerable
            .Range(1, Math.Max(0, path.Length - 1))
            .Sum(i =>
                Enumerable
                    .Range(1, Math.Max(0, i - 2))
                    .Count(j => PointMm.SegmentsCross(path[i - 1], path[i], path[j - 1], path[j]))
            );
}
