using CsCheck;
using ScreeningKiosk.Research.AdaptiveSearch;
using ScreeningKiosk.Simulator;
using ScreeningKiosk.Simulator.AdaptiveSearch;

namespace ScreeningKiosk.Tests.Research.AdaptiveSearch;

public class SearchMetricsTests
{
    private static readonly IReadOnlyList<Stimulus> Grid = StimulusSpace.Grid.Classes[0];

    [Fact]
    public void ConvergenceAndConsistencyEqualTheValuesWorkedOutOnPaper()
    {
        Assert.Equal(1 - 0.1, SearchMetrics.Metric(Line(0, 0.3, 0.6)), 9);
        Assert.Equal(Math.Sqrt(9 + 1) / 4 - 0.2, SearchMetrics.Metric(Line(-1, -0.9, -0.7, 1)), 9);
        Assert.Equal(Math.Sqrt(3) / 3 - 0.3, SearchMetrics.Metric(Line(-1, 0, 1)), 9);

        // The third point is 0.7 from its neighbour but on average 0.95 from the pair, so average linkage leaves it out.
        Assert.Equal(Math.Sqrt(4 + 1) / 3 - 0.2, SearchMetrics.Metric(Line(-0.5, 0, 0.7)), 9);
        Assert.Equal(3.0 / 4 - 0.1, SearchMetrics.Metric(Line(-1, -0.9), Line(-0.8, 1)), 9);
        Assert.Equal(0, SearchMetrics.Metric(Line(-1), Line(1)));
    }

    [Fact]
    public void TheZIsThatOfAllWaysToPickTheFrequentStimuli()
    {
        // One of the six pairs is a cluster, so the exact z is (1 − 1/6) / √(1/6 · 5/6) = √5.
        StimulusVisits[] visits = [new([-1, -1], 3), new([-0.9, -1], 4), new([1, 1], 2), new([1, -1], 1)];
        Assert.Equal(Math.Sqrt(5), SearchMetrics.Convergence(visits).Z.Value, 0.3);
        Assert.Null(SearchMetrics.Convergence(visits[1..]).Z);
        Assert.Null(SearchMetrics.Consistency(visits, visits[2..]));
    }

    [Fact]
    public void DeltaVarAndDistEqualTheValuesWorkedOutOnPaper()
    {
        // Variances go from 2 and 0 to 0.125 and 0.5, and means from 0 and 0 to 0.75 and 0.5. The third axis never moves.
        double[][] path =
        [
            [-1, 0, 1],
            [1, 0, 1],
            [0.5, 0, 1],
            [1, 1, 1],
        ];
        Assert.Equal(0.625 - 2, SearchMetrics.DeltaVar(path), 9);
        Assert.Equal(Math.Sqrt(0.5625 / 1.0625 + 0.25 / 0.25), SearchMetrics.Dist(path).Value, 9);
        Assert.Null(SearchMetrics.Dist(Line(0, 0, 1, 1)));
    }

    [Fact]
    public void ScalingGivesBackTheDistancesOfAnyPointsInThreeDimensions() =>
        Gen.Double[-5, 5]
            .Array[3]
            .Array[5, 40]
            .ForAll(
                points =>
                {
                    var found = Embedding.Of(
                        [.. points.Select(a => points.Select(b => StimulusSpace.Distance(a, b)).ToArray())],
                        4
                    );
                    Assert.InRange(found[0].Length, 1, 3);
                    Assert.All(points.Zip(found), each =>
                        Assert.Equal(
                            StimulusSpace.Distance(points[0], each.First),
                            StimulusSpace.Distance(found[0], each.Second),
                            0.02
                        )
                    );
                },
                count: 20
            );

    [Fact]
    public void AVoxelRegionIsReducedAsNumPyDoesIt()
    {
        static double[][] Scan(int volumes, double phase) =>
            [
                .. Enumerable
                    .Range(1, 3)
                    .Select(voxel =>
                        Enumerable
                            .Range(0, volumes)
                            .Select(t =>
                                100
                                + 0.002 * t * t
                                + voxel * (1 + t / 8 % 3) * Math.Sin(Math.PI * (t % 8) / 8)
                                + Math.Sin(phase + t * (voxel + 1.7))
                            )
                            .ToArray()
                    ),
            ];
        var region = new VoxelRegion(Scan(64, 0), [0, 8, 16, 24, 32, 40, 48, 56]);
        Assert.Equal([-0.59318, 0.10324, 0.54254, 0.49022, 0.32063], region.Hrf, (a, b) => Math.Abs(a - b) < 1e-4);
        Assert.Equal([0.53976, 0.51895, 0.66283], region.Weights, (a, b) => Math.Abs(a - b) < 1e-4);
        Assert.Equal(2.82751, region.Response(Scan(48, 1), 40), 1e-4);
    }

    /// <summary>Both ways of sampling get 64 trials and the same estimator. The seeds are not those that the search was designed with.</summary>
    [Fact]
    [Trait("Speed", "Slow")]
    public void ThePlantedRegionIsLocatedMoreOftenThanByRandomSampling()
    {
        static int Located(bool adapts) =>
            Enumerable
                .Range(1, 100)
                .AsParallel()
                .Sum(patient =>
                    Enumerable
                        .Range(0, 4)
                        .Count(search =>
                        {
                            var region = PatientOf(patient);
                            var map = new DifficultyMap(Sit(region, Seeds.Random(patient, 10 + search), adapts));
                            return Grid.MaxBy(stimulus => map.At(stimulus.Point))
                                .Point.Zip(region.Centre)
                                .All(axis => Math.Abs(axis.First - axis.Second) < 0.34);
                        })
                );
        var (adaptive, random) = (Located(adapts: true), Located(adapts: false));
        Figures.Print($"hard region located in 400 searches of 100 patients: adaptive {adaptive}, random {random}");
        Assert.True(adaptive > random + 20);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void AFlatResponseSeldomShowsAPatternThoughTheSimplexOftenConverges()
    {
        (int Patterns, int Converged) Alarms(double factor)
        {
            var found = Enumerable
                .Range(1, 200)
                .AsParallel()
                .Select(patient => Sit(PatientOf(patient) with { Factor = factor }, Seeds.Random(patient, 20), adapts: true))
                .Select(trials =>
                    (
                        Pattern: new DifficultyMap(trials).LogBayesFactor >= AdaptiveSearchAnalysis.LeastLogBayesFactor,
                        Converged: SearchMetrics
                            .Convergence([
                                .. trials.GroupBy(trial => trial.Point, (point, same) => new StimulusVisits(point, same.Count())),
                            ])
                            ?.Z >= SearchMetrics.NotableZ
                    )
                )
                .ToArray();
            return (found.Count(each => each.Pattern), found.Count(each => each.Converged));
        }

        var (flat, planted) = (Alarms(1), Alarms(3));
        Figures.Print($"of 200 searches, pattern and z >= 1.8: flat {flat}, planted {planted}");
        Assert.True(flat.Patterns <= 10 && planted.Patterns > 100);
    }

    private static HardRegion PatientOf(int seed) => PatientProfile.Draw("stroke", seed).HardRegion;

    private static double[][] Line(params double[] places) => [.. places.Select(place => new[] { place })];

    private static List<(double[] Point, double Response)> Sit(HardRegion region, Random random, bool adapts)
    {
        var (search, trials) = (new SimplexSearch(Grid, [0, 0, 0], random), new List<(double[], double)>());
        while (trials.Count < 64)
        {
            var point = (adapts ? search.Next : Grid[random.Next(Grid.Count)]).Point;
            trials.Add((point, SearchTimeTask.ResponseOf(Math.Min(SearchTimeTask.LimitMs, region.SearchMs(point, random)))));
            search.Tell(trials[^1].Item2);
            if (trials.Count % 16 == 0)
            {
                search.BeginRun();
            }
        }

        return trials;
    }
}
