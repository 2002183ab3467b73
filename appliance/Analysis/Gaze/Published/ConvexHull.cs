namespace ScreeningKiosk.Analysis.Gaze.Published;

internal static class ConvexHull
{
    /// <summary>The centroid of the area that the points enclose; their mean if they enclose none. Reorders the points.</summary>
    public static PointMm Centroid(PointMm[] points)
    {
        Array.Sort(points, (a, b) => a.X != b.X ? a.X.CompareTo(b.X) : a.Y.CompareTo(b.Y));
        List<PointMm> hull = [.. Chain(points), .. Chain(Enumerable.Reverse(points))];
        double doubleArea = 0;
        PointMm moment = default;
        for (int i = 2; i < hull.Count; i++)
        {
            PointMm a = hull[i - 1] - hull[0];
            PointMm b = hull[i] - hull[0];
            doubleArea += a.Cross(b);
            moment += (a + b) * a.Cross(b);
        }

        return doubleArea > 1e-9
            ? hull[0] + moment * (1 / (3 * doubleArea))
            : new PointMm(points.Average(point => point.X), points.Average(point => point.Y));
    }

    /// <summary>One side of Andrew's monotone chain, without its last point.</summary>
    private static IEnumerable<PointMm> Chain(IEnumerable<PointMm> sorted)
    {
        var chain = new List<PointMm>();
        foreach (PointMm point in sorted)
        {
            while (chain.Count >= 2 && (chain[^1] - chain[^2]).Cross(point - chain[^2]) <= 0)
            {
                chain.RemoveAt(chain.Count - 1);
            }

            chain.Add(point);
        }

        return chain.SkipLast(1);
    }
}
