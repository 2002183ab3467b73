using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Research.NeglectModel;
using ScreeningKiosk.Screens;

namespace ScreeningKiosk.Research.Menu;

/// <summary>Chooses the lesion and the way of looking for a run of the neglect model.</summary>
internal sealed class LesionScreen(Action<Lesion, Looking> start, Action back) : IScreen
{
    private static readonly double[] SeveritiesPercent = [1, 2, 4, 7, 10, 15, 20, 30, 50, 75, 100];

    private Lesion lesion = Lesion.Of(LesionKind.Parietal);
    private Looking looking;

    public void Frame(Ui ui)
    {
        ui.Heading("Model of neglect");
        LesionKind kind = ui.Options(
            new Box(20, 48, 360, 22),
            "Simulated lesion",
            lesion.Kind,
            (LesionKind.None, "Intact"),
            (LesionKind.Parietal, "Parietal"),
            (LesionKind.Gradient, "Parietal gradient"),
            (LesionKind.Frontal, "Frontal"),
            (LesionKind.FrontalBilateral, "Frontal, both sides")
        );
        if (kind != lesion.Kind)
        {
            lesion = Lesion.Of(kind) with { Hemisphere = lesion.Hemisphere };
        }

        if (kind != LesionKind.None)
        {
            ChooseSeverityAndSide(ui);
        }

        looking = ui.Options(
            new Box(20, 132, 360, 22),
            "What moves",
            looking,
            (Looking.Covert, "Only attention"),
            (Looking.Overt, "The eye"),
            (Looking.OvertWithReset, "The eye, with reset saccades")
        );
        ui.Paragraph("To compare a patient with the model, open a visit and press Replay.", new Box(20, 164, 360, 16), Ui.Hint);
        ui.Choices(new Choice("Start", () => start(lesion, looking), Key.Enter), Choice.Back(back));
    }

    private void ChooseSeverityAndSide(Ui ui)
    {
        int step = ui.Stepper(new Box(20, 90, 143, 22), "Severity", $"{lesion.SeverityPercent}%");
        int index = Math.Clamp(Array.IndexOf(SeveritiesPercent, lesion.SeverityPercent) + step, 0, SeveritiesPercent.Length - 1);
        Side side = lesion.Hemisphere;
        if (lesion.Kind != LesionKind.FrontalBilateral)
        {
            side = ui.Options(
                new Box(237, 90, 143, 22),
                "Side of the brain with the lesion",
                side,
                (Side.Left, "Left"),
                (Side.Right, "Right")
            );
        }

        lesion = new Lesion(lesion.Kind, SeveritiesPercent[index], side);
    }
}
