namespace ScreeningKiosk.Research.NeglectModel;

/// <summary>The runs of one condition.</summary>
internal sealed record Outcome(Lesion Lesion, Looking Looking, IReadOnlyList<ScanPath> Paths)
{
    public double LeftShare => Paths.Average(path => path.LeftShare);

    public double RevisitShare => Paths.Average(path => path.RevisitShare);

    public double TargetColourShare => Paths.Average(path => path.TargetColourShare);

    /// <summary>Summed over the runs, from a lag of 2.</summary>
    public int[] RevisitsByLag()
    {
        int[][] each = [.. Paths.Select(path => path.RevisitsByLag)];
        return
        [
            .. Enumerable
                .Range(0, Math.Max(0, Paths[0].Looks.Count - 2))
                .Select(lag => each.Sum(run => run.ElementAtOrDefault(lag))),
        ];
    }
}

/// <summary>A scene for each run, seen once, on which any lesion can be tried.</summary>
internal sealed class Experiment
{
    private const int ListenSteps = 100;

    private readonly (BarScene Scene, EarlyVision Vision)[] scenes;
    private readonly int seed;
    private readonly bool sharesScene;

    /// <param name="scene">The same for all runs; without one, each run has a new display of the paper's kind.</param>
    public Experiment(int runs, int seed, BarScene? scene = null)
    {
        this.seed = seed;
        sharesScene = scene is not null;
        scenes = scene is null
            ?
            [
                .. ParallelEnumerable
                    .Range(0, runs)
                    .AsOrdered()
                    .Select(run => See(BarScene.Conjunction(Seeds.Random(seed, 2 * run)))),
            ]
            : [.. Enumerable.Repeat(See(scene), runs)];
    }

    public Outcome Run(Lesion lesion, Looking looking, int shifts) =>
        new(
            lesion,
            looking,
            [
                .. ParallelEnumerable
                    .Range(0, scenes.Length)
                    .AsOrdered()
                    .Select(run =>
                    {
                        var observer = new Observer(scenes[run].Vision, lesion, looking, Seeds.Random(seed, 2 * run + 1));
                        if (sharesScene)
                        {
                            // From one start, the runs on one scene would be nearly alike.
                            observer.StartAnywhere(Seeds.Random(seed, 2 * run));
                        }

                        return new ScanPath(scenes[run].Scene, [.. Enumerable.Range(0, shifts).Select(_ => observer.Shift())]);
                    }),
            ]
        );

    /// <summary>The paper's Fig. 6: the V4 cells under one bar in each half, a step at a time.</summary>
    public static Func<Lesion, Feature, Side, float[]> V4Responses(int seed)
    {
        EarlyVision vision = See(BarScene.Pair).Vision;
        return (lesion, feature, side) =>
        {
            Bar bar = BarScene.Pair.Bars[side == Side.Left ? 0 : 1];
            return new Observer(vision, lesion, Looking.Covert, Seeds.Random(seed)).Listen(feature, bar.X, bar.Y, ListenSteps);
        };
    }

    private static (BarScene Scene, EarlyVision Vision) See(BarScene scene) =>
        (scene, new EarlyVision(scene.Pixels(), scene.WidthPx, scene.HeightPx));
}
