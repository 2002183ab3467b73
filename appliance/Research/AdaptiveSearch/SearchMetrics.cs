using MathNet.Numerics.Statistics;

namespace ScreeningKiosk.Research.AdaptiveSearch;

/// <param name="Z">Against 500 permutations; null if they all give one value.</param>
internal sealed record TestedMetric(double Value, double? Z);

/// <summary>Equations 2 to 5 of Leeds and Tarr 2016.</summary>
internal static class SearchMetrics
{
    public const double NotableZ = 1.8;

    /// <summary>The paper's, for a space from −1 to 1.</summary>
    private const double ClusterSpan = 0.8;
    private const int Frequent = 3;
    private const int Permutations = 500;

    /// <summary>Null if no stimulus was shown three times.</summary>
    public static TestedMetric? Convergence(IReadOnlyList<StimulusVisits> visits) => Tested([visits]);

    /// <summary>Null unless both visits showed some stimulus three times.</summary>
    public static TestedMetric? Consistency(IReadOnlyList<StimulusVisits> first, IReadOnlyList<StimulusVisits> second) =>
        Tested([first, second]);

    /// <summary>Eq. 4: negative if the search narrowed.</summary>
    public static double DeltaVar(double[][] path) => Halves(path).Sum(axis => axis.Second.Variance() - axis.First.Variance());

    /// <summary>Eq. 5. An axis on which the search never moved adds nothing; null if it moved only between the halves.</summary>
    public static double? Dist(double[][] path) =>
        Math.Sqrt(
            Halves(path)
                .Sum(axis =>
                    Math.Pow(axis.First.Mean() - axis.Second.Mean(), 2) is > 1e-20 and var shift
                        ? shift / ((axis.First.Variance() + axis.Second.Variance()) / 2)
                        : 0
                )
        )
            is < 1e6
                and var dist
            ? dist
            : null;

    /// <summary>Eq. 2 for one set of points, and Eq. 3 for two: only clusters with a point of every set count.</summary>
    public static double Metric(params double[][][] sets)
    {
        (double[] Point, int Set)[] all = [.. sets.SelectMany((points, set) => points.Select(point => (point, set)))];
        double[] shares =
        [
            .. Clusters([.. all.Select(each => each.Point)])
                .Where(cluster => cluster.DistinctBy(index => all[index].Set).Count() == sets.Length)
                .Select(cluster => (double)cluster.Count / all.Length),
        ];
        return Math.Sqrt(shares.Sum(share => share * share)) - 0.1 * shares.Length;
    }

    private static IEnumerable<(double[] First, double[] Second)> Halves(double[][] path) =>
        path[0]
            .Select((_, axis) => Array.ConvertAll(path, point => point[axis]))
            .Select(values => (values[..(values.Length / 2)], values[(values.Length / 2)..]));

    private static TestedMetric? Tested(IReadOnlyList<StimulusVisits>[] searches)
    {
        double[][][] frequent = Array.ConvertAll(searches, visits =>
            visits.Where(each => each.Count >= Frequent).Select(each => each.Point).ToArray()
        );
        if (frequent.Any(points => points.Length == 0))
        {
            return null;
        }

        Random random = Seeds.Random(1);
        double value = Metric(frequent);
        double[][] Drawn(int search)
        {
            double[][] shown = [.. searches[search].Select(each => each.Point)];
            random.Shuffle(shown);
            return shown[..frequent[search].Length];
        }

        (double mean, double deviation) = Enumerable
            .Range(0, Permutations)
            .Select(_ => Metric([.. searches.Select((_, search) => Drawn(search))]))
            .MeanStandardDeviation();
        return new TestedMetric(Math.Round(value, 4), deviation > 1e-9 ? Math.Round((value - mean) / deviation, 2) : null);
    }

    /// <summary>Average linkage, until the two nearest clusters are further apart than the span.</summary>
    private static List<List<int>> Clusters(double[][] points)
    {
        List<List<int>> clusters = [.. points.Select((_, index) => new List<int> { index })];
        List<List<double>> apart = [.. points.Select(a => points.Select(b => StimulusSpace.Distance(a, b)).ToList())];
        while (true)
        {
            int into = 0;
            int from = 0;
            double least = ClusterSpan;
            for (int a = 0; a < clusters.Count; a++)
            {
                for (int b = a + 1; b < clusters.Count; b++)
                {
                    if (apart[a][b] <= least)
                    {
                        into = a;
                        from = b;
                        least = apart[a][b];
                    }
                }
            }

            if (from == 0)
            {
                return clusters;
            }

            double share = (double)clusters[from].Count / (clusters[from].Count + clusters[into].Count);
            for (int other = 0; other < clusters.Count; other++)
            {
                apart[into][other] = apart[other][into] = double.Lerp(apart[into][other], apart[from][other], share);
            }

            clusters[into].AddRange(clusters[from]);
            clusters.RemoveAt(from);
            apart.RemoveAt(from);
            apart.ForEach(row => row.RemoveAt(from));
        }
    }
}
