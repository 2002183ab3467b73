using ScreeningKiosk.Analysis;
using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Reports.Layout;

namespace ScreeningKiosk.Research.NeglectModel;

/// <summary>The neglect model's research pages, which are never part of a patient's report.</summary>
internal static class ModelReport
{
    private const string Title = "Research: a model of neglect";
    private const string Key = "Orange bars have the target's colour. The green ring is the first look.";

    public static string Summary(Outcome outcome) =>
        $"{ModelFigures.Name(outcome.Lesion)}, {(outcome.Looking == Looking.Covert ? "covert" : outcome.Looking == Looking.Overt ? "overt" : "overt with reset saccades")}, {outcome.Paths.Count} × {outcome.Paths[0].Looks.Count} shifts: "
        + $"{outcome.LeftShare:0%} went to the left, {outcome.RevisitShare:0%} were revisits, and {outcome.TargetColourShare:0%} went to the target's colour.";

    public static string Summary(LesionMatch match) =>
        $"The nearest simulation is: {ModelFigures.Name(match.Ranked[0].Outcome.Lesion).ToLowerInvariant()}. "
        + (
            match.Ranked[0].IsClose
                ? "The patient is as near to it as its own runs are."
                : "Even so it matches poorly: the patient is further from it than any of its own runs."
        )
        + " This is a resemblance in behaviour. It locates no lesion.";

    /// <param name="paper">Adds our versions of the paper's figures.</param>
    public static Document Of(Outcome outcome, PaperFigures? paper, Paper size) =>
        Pagination.Compose(
            size,
            new PageFrame(
                Title,
                "A simulation after Lanyon and Denham 2010, with no patient's data",
                PageFrame.VersionsOf([]),
                Simulated: true
            ),
            flow =>
            {
                flow.Title(Title);
                flow.Paragraph(Summary(outcome), Styles.Body);
                flow.Paragraph(Key, Styles.Small);
                flow.Gap(2);
                Row(
                    flow,
                    72,
                    box => ModelFigures.Path(flow.Painter, box, "The first run", outcome.Paths[0]),
                    box => ModelFigures.Lags(flow.Painter, box, "Revisits by lag", outcome)
                );
                if (paper is not null)
                {
                    AddPaperFigures(flow, paper);
                }
            }
        );

    public static Document Of(LesionMatch match, SessionResults results, Paper size) =>
        Pagination.Compose(size, PageFrame.Of(Title, results), flow =>
        {
            Outcome nearest = match.Ranked[0].Outcome;
            flow.Title(Title);
            flow.Paragraph(
                "For research only. It is no part of the screening result, and must not guide care.",
                Styles.Cell.Strong.In(Palette.Caution)
            );
            flow.Gap(1);
            flow.Paragraph(Summary(match), Styles.Body);
            flow.Gap(3);
            Row(
                flow,
                66,
                box =>
                    ModelFigures.Path(
                        flow.Painter,
                        box,
                        match.IsGaze ? "The patient's gaze" : "The patient's marks (there is no usable gaze)",
                        match.Patient
                    ),
                box =>
                    ModelFigures.Path(
                        flow.Painter,
                        box,
                        $"The model: {ModelFigures.Name(nearest.Lesion).ToLowerInvariant()}",
                        nearest.Paths[0]
                    )
            );
            flow.Paragraph(Key, Styles.Small);
            flow.Heading("Every simulation, nearest first");
            flow.Table(
                [
                    ["", "On the left", "Revisits", "Distance", "Own runs, at most"],
                    ["The patient", $"{match.Patient.LeftShare:0%}", $"{match.Patient.RevisitShare:0%}", "", ""],
                    .. match.Ranked.Select(each =>
                        new[]
                        {
                            ModelFigures.Name(each.Outcome.Lesion),
                            $"{each.LeftShare:0%}",
                            $"{each.Outcome.RevisitShare:0%}",
                            $"{each.Distance:0.00}",
                            $"{each.OwnSpread:0.00}",
                        }
                    ),
                ],
                columnWidth: 28
            );
            flow.Paragraph(
                $"The model of Lanyon and Denham 2010 searched the patient's display {LesionMatch.Runs} times for each row, from random starts. Places count over at least {LesionMatch.SettledShifts} shifts, and revisits over the first {match.Patient.Looks.Count}, as many as the patient had. "
                    + "The distance grows with the difference in where the looks lie from left to right, and in the share of revisits. Different lesions can behave alike, and a field defect or a "
                    + "habit of scanning can resemble any of them. The comparison has not been tried on patients.",
                Styles.Small
            );
        });

    private static void Row(PageFlow flow, double height, params Action<Box>[] figures) =>
        flow.Block(height, box =>
            figures.Index().ToList().ForEach(each => each.Item(box.Column(each.Index, figures.Length, gap: 5)))
        );

    private static void AddPaperFigures(PageFlow flow, PaperFigures paper)
    {
        const double pathMm = 64;
        Painter painter = flow.Painter;
        IReadOnlyDictionary<LesionKind, Outcome> overt = paper.Overt;
        IReadOnlyDictionary<LesionKind, Outcome> covert = paper.Covert;
        Action<Box> Path(string caption, Outcome outcome) => box => ModelFigures.Path(painter, box, caption, outcome.Paths[0]);
        Action<Box> Shares(string caption, string xTitle, IEnumerable<(string, double)> bars, double top) =>
            box => ModelFigures.Bars(painter, box, caption, (xTitle, "% of shifts"), [.. bars], top);
        Action<Box> V4(string caption, LesionKind kind, Feature feature) =>
            box =>
                ModelFigures.Responses(
                    painter,
                    box,
                    caption,
                    paper.V4(Lesion.Of(kind), feature, Side.Left),
                    paper.V4(Lesion.Of(kind), feature, Side.Right)
                );
        (LesionKind Kind, string Name)[] compared =
        [
            (LesionKind.None, "Intact"),
            (LesionKind.Parietal, "Parietal"),
            (LesionKind.Frontal, "Frontal"),
            (LesionKind.FrontalBilateral, "Both frontal"),
        ];

        flow.Heading("Our versions of the paper's figures, with lesions on the right");
        Row(
            flow,
            pathMm,
            Path("Fig. 3. Parietal, overt, no reset", paper.Stuck),
            Path("Fig. 4a. Intact, overt", overt[LesionKind.None]),
            Path("Fig. 4b. Parietal, overt, with reset", overt[LesionKind.Parietal])
        );
        Row(
            flow,
            pathMm,
            Path("Fig. 4c. Intact, covert", covert[LesionKind.None]),
            Path("Fig. 4d. Parietal, covert", covert[LesionKind.Parietal]),
            Path("Fig. 5a. 7% gradient, covert", covert[LesionKind.Gradient])
        );
        Row(
            flow,
            pathMm,
            Path("Fig. 5b. 7% gradient, overt, with reset", overt[LesionKind.Gradient]),
            Path("Fig. 7a. Frontal, overt", overt[LesionKind.Frontal]),
            Path("Fig. 7c. Frontal, both sides, overt", overt[LesionKind.FrontalBilateral])
        );
        Row(
            flow,
            52,
            Shares(
                $"Fig. 5c. Shifts to the left, in {PaperFigures.Runs} runs of {PaperFigures.GradientShifts}",
                "Impairment at the far left, %",
                paper.Gradients.Select(each => ($"{each.Lesion.SeverityPercent}", 100 * each.LeftShare)),
                60
            )
        );
        Row(
            flow,
            48,
            V4("Fig. 6. V4 red cells, parietal", LesionKind.Parietal, Feature.Red),
            V4("V4 vertical cells, parietal", LesionKind.Parietal, Feature.Vertical),
            V4("V4 red cells, frontal", LesionKind.Frontal, Feature.Red)
        );
        flow.Paragraph(
            "One red upright bar in each half. The solid line is the cell on the right, and the dashed line the one on the left.",
            Styles.Small
        );
        flow.Gap(3);
        Row(
            flow,
            52,
            Shares(
                "Fig. 7b. Shifts to the left",
                "",
                compared[..3].Select(each => (each.Name, 100 * covert[each.Kind].LeftShare)),
                60
            ),
            Shares("Fig. 7d. Revisits", "", compared.Select(each => (each.Name, 100 * covert[each.Kind].RevisitShare)), 100)
        );
        double most = compared.Max(each => ModelFigures.Lags(covert[each.Kind]).Max(bar => bar.Value));
        foreach ((int Index, (LesionKind Kind, string Name) Item)[] pair in compared.Index().Chunk(2))
        {
            Row(
                flow,
                55,
                [
                    .. pair.Select(each =>
                        (Action<Box>)(
                            box =>
                                ModelFigures.Lags(
                                    painter,
                                    box,
                                    $"Fig. 8{(char)('a' + each.Index)}. {each.Item.Name}",
                                    covert[each.Item.Kind],
                                    most
                                )
                        )
                    ),
                ]
            );
        }
    }
}
