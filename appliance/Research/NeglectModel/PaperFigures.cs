namespace ScreeningKiosk.Research.NeglectModel;

/// <summary>The simulations behind Figs. 3 to 8 of Lanyon and Denham 2010, at the paper's sizes.</summary>
/// <param name="Covert">Fig. 4c, d, 5a, 7b, 7d and 8.</param>
/// <param name="Gradients">Fig. 5c.</param>
internal sealed record PaperFigures(
    Outcome Stuck,
    IReadOnlyDictionary<LesionKind, Outcome> Overt,
    IReadOnlyDictionary<LesionKind, Outcome> Covert,
    IReadOnlyList<Outcome> Gradients,
    Func<Lesion, Feature, Side, float[]> V4
)
{
    public const int Runs = 10;
    public const int Shifts = 50;
    public const int GradientShifts = 100;

    public static PaperFigures Simulate(int seed)
    {
        var many = new Experiment(Runs, seed);
        var one = new Experiment(1, seed);
        Dictionary<LesionKind, Outcome> Each(Experiment experiment, Func<LesionKind, Looking> looking) =>
            Enum.GetValues<LesionKind>()
                .ToDictionary(kind => kind, kind => experiment.Run(Lesion.Of(kind), looking(kind), Shifts));
        return new PaperFigures(
            one.Run(Lesion.Of(LesionKind.Parietal), Looking.Overt, Shifts),
            Each(one, kind => kind is LesionKind.Parietal or LesionKind.Gradient ? Looking.OvertWithReset : Looking.Overt),
            Each(many, _ => Looking.Covert),
            [
                .. ((double[])[0, 1, 2, 4, 7, 10, 15, 20, 30]).Select(percent =>
                    many.Run(new Lesion(LesionKind.Gradient, percent), Looking.Covert, GradientShifts)
                ),
            ],
            Experiment.V4Responses(seed)
        );
    }
}
