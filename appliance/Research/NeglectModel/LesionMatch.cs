using ScreeningKiosk.Analysis;
using ScreeningKiosk.Analysis.Cancellation;
using ScreeningKiosk.Tasks.Cancellation;

namespace ScreeningKiosk.Research.NeglectModel;

/// <param name="Outcome">The runs, cut to the length of the patient's path.</param>
/// <param name="LeftShare">Of the runs in full.</param>
/// <param name="Distance">From the patient to this lesion's runs taken together.</param>
/// <param name="OwnSpread">The largest such distance of one of its own runs.</param>
internal sealed record Resemblance(Outcome Outcome, double LeftShare, double Distance, double OwnSpread)
{
    public bool IsClose => Distance <= OwnSpread;
}

/// <summary>Runs the model with each lesion on the display that a patient saw, and ranks them by likeness to the patient's path. All of it is ours.</summary>
/// <param name="Ranked">Nearest first.</param>
internal sealed record LesionMatch(ScanPath Patient, bool IsGaze, IReadOnlyList<Resemblance> Ranked)
{
    public const int Runs = 4;

    /// <summary>A short run may stay on one side by chance, so where a lesion looks is taken from runs of at least this length.</summary>
    public const int SettledShifts = 160;

    private const int FewestLooks = 10;
    private const int MostLooks = 300;
    private const int Quantiles = 20;
    private const int LargestPx = 2400;

    // As the patient saw them: orange, blue and the pale ground.
    private static readonly (int, int, int) Colours = (0xD55E00, 0x0072B2, 0xF1F4F7);

    /// <summary>A gradient under 2% leans no more than the chance layout of a display does.</summary>
    private static IEnumerable<Lesion> Candidates =>
        [
            Lesion.None,
            Lesion.Of(LesionKind.FrontalBilateral),
            .. from hemisphere in Enum.GetValues<Side>()
            from lesion in new Lesion[]
            {
                Lesion.Of(LesionKind.Parietal),
                Lesion.Of(LesionKind.Frontal),
                new(LesionKind.Gradient, 2),
                new(LesionKind.Gradient, 4),
                new(LesionKind.Gradient, 10),
            }
            select lesion with
            {
                Hemisphere = hemisphere,
            },
        ];

    public static LesionMatch Of(SessionResults results, int seed)
    {
        static BadInputException Refuse(string cause) =>
            new("the cancellation task", cause, "Choose another session or recording");
        (IReadOnlyList<Target> items, IReadOnlyList<int> marks, IReadOnlyList<PointMm> fixations) =
            results.Find<CancellationResult>(CancellationLayout.Task) is { Completed: true } result
                ? result.Figures
                : throw Refuse("it was not done, or not completed");

        // The bars get the size that the model is made for, and the middle of the display stays the middle.
        double pxPerMm = BarScene.BarLengthPx / (2 * CancellationLayout.BarShare * items[0].RadiusMm);
        int Size(Func<Target, double> place) =>
            2
            * EarlyVision.CellPx
            * (int)Math.Min(LargestPx, 2 + items.Max(item => Math.Abs(place(item))) * pxPerMm / EarlyVision.CellPx);
        var scene = new BarScene(
            Size(item => item.XMm),
            Size(item => item.YMm),
            [
                .. items.Select(item => new Bar(
                    item.XMm * pxPerMm,
                    item.YMm * pxPerMm,
                    item.Label != CancellationLayout.SameOrientationLabel,
                    item.Label != CancellationLayout.SameColourLabel
                )),
            ]
        )
        {
            Colours = Colours,
        };
        (double X, double Y)[] looks =
        [
            .. (fixations.Count > 0 ? fixations : marks.Select(mark => items[mark].Centre())).Select(at =>
                (at.X * pxPerMm, at.Y * pxPerMm)
            ),
        ];

        // The model never looks at a blank, or twice in a row at one bar.
        int[] bars = Array.ConvertAll(looks, look => scene.BarAt(look.X, look.Y));
        var patient = new ScanPath(
            scene,
            [.. looks.Where((_, index) => bars[index] >= 0 && (index == 0 || bars[index] != bars[index - 1])).Take(MostLooks)]
        );
        Experiment experiment =
            patient.Looks.Count < FewestLooks ? throw Refuse($"it has fewer than {FewestLooks} looks at bars")
            : Math.Max(scene.WidthPx, scene.HeightPx) > LargestPx ? throw Refuse("its bars are too small for its size")
            : new Experiment(Runs, seed, scene);
        Resemblance Try(Lesion lesion)
        {
            Outcome settled = experiment.Run(lesion, Looking.Covert, Math.Max(SettledShifts, patient.Looks.Count));
            Outcome asLong = settled with
            {
                Paths = [.. settled.Paths.Select(path => new ScanPath(scene, [.. path.Looks.Take(patient.Looks.Count)]))],
            };
            double From(ScanPath path) => Apart(path, settled.Paths) + Math.Abs(path.RevisitShare - asLong.RevisitShare) / 2;
            return new Resemblance(asLong, settled.LeftShare, From(patient), asLong.Paths.Max(From));
        }

        return new LesionMatch(patient, fixations.Count > 0, [.. Candidates.Select(Try).OrderBy(each => each.Distance)]);
    }

    /// <summary>How far the looks must move across to be spread like those of the runs, in half widths of the display.</summary>
    private static double Apart(ScanPath path, IReadOnlyList<ScanPath> runs)
    {
        static IEnumerable<double> Across(params IEnumerable<ScanPath> paths) =>
            paths.SelectMany(each => each.Looks).Select(look => look.X).Order().ToArray() is var sorted
                ? Enumerable.Range(0, Quantiles).Select(step => sorted[(int)((step + 0.5) / Quantiles * sorted.Length)])
                : [];
        return Across(path).Zip(Across(runs), (own, other) => Math.Abs(own - other)).Average() / (path.Scene.WidthPx / 2.0);
    }
}
