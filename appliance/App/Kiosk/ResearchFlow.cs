using ScreeningKiosk.Bridge.Responses;
using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Research.AdaptiveSearch;
using ScreeningKiosk.Research.NeglectModel;
using ScreeningKiosk.Screens;
using ScreeningKiosk.Station;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>The two research instruments: a run of the neglect model, and the set-up of adaptive search.</summary>
internal sealed class ResearchFlow(Workstation bench, Doorkeeper door, Action<IScreen> show, Action done)
{
    private const int LongestText = 240;

    private static readonly double[] Severities = [1, 2, 4, 7, 10, 15, 20, 30, 50, 75, 100];

    private Lesion lesion = Lesion.Of(LesionKind.Parietal);
    private Looking looking;

    public void Menu() =>
        show(
            new ListScreen(
                "Research",
                [
                    new("Model of neglect", ChooseLesion),
                    new("Set up adaptive search", () => door.AsAdministrator(SetUpAdaptive, show, Menu)),
                ],
                done
            )
        );

    private void ChooseLesion()
    {
        void Draw(Ui ui)
        {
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
            lesion = kind == lesion.Kind ? lesion : Lesion.Of(kind) with { Hemisphere = lesion.Hemisphere };
            if (kind != LesionKind.None)
            {
                int step =
                    Array.IndexOf(Severities, lesion.SeverityPercent)
                    + ui.Stepper(new Box(20, 90, 143, 22), "Severity", $"{lesion.SeverityPercent}%");
                Side side =
                    kind == LesionKind.FrontalBilateral
                        ? lesion.Hemisphere
                        : ui.Options(
                            new Box(237, 90, 143, 22),
                            "Side of the brain with the lesion",
                            lesion.Hemisphere,
                            (Side.Left, "Left"),
                            (Side.Right, "Right")
                        );
                lesion = new Lesion(kind, Severities[Math.Clamp(step, 0, Severities.Length - 1)], side);
            }

            looking = ui.Options(
                new Box(20, 132, 360, 22),
                "What moves",
                looking,
                (Looking.Covert, "Only attention"),
                (Looking.Overt, "The eye"),
                (Looking.OvertWithReset, "The eye, with reset saccades")
            );
            ui.Paragraph(
                "To compare a patient with the model, open a visit and press Replay.",
                new Box(20, 164, 360, 16),
                Ui.Hint
            );
        }

        void Run() =>
            show.Run(
                "Model of neglect",
                () =>
                    ModelReport.Of(
                        new Experiment(PaperFigures.Runs, seed: 1).Run(lesion, looking, PaperFigures.Shifts),
                        paper: null,
                        bench.Settings.Paper
                    ),
                pages => show(new ReportScreen(pages, () => "", Choice.Back(ChooseLesion))),
                ChooseLesion
            );
        show(new PanelScreen("Model of neglect", Draw, new Choice("Start", Run, Key.Enter), Choice.Back(Menu)));
    }

    private void SetUpAdaptive()
    {
        AdaptiveSettings now = bench.Settings.Adaptive;
        TextField runs = new("Runs", FieldKind.Digits, 2, $"{now.Runs}") { Width = 0.5 };
        TextField pictures = new("Folder of pictures", FieldKind.Address, LongestText, now.Pictures ?? "") { Width = 1.5 };
        TextField source = new("Outside source", FieldKind.Address, LongestText, now.Responses ?? "") { Width = 1.5 };
        TextField pace = new("Trial (ms)", FieldKind.Digits, 5, $"{1000 * now.TrialS:0}") { Width = 0.7 };
        static string? Given(TextField field) => field.Text.Trim() is { Length: > 0 } text ? text : null;
        (TextField, Phrase)? Submit()
        {
            var chosen = new AdaptiveSettings
            {
                Runs = int.Parse($"0{runs.Text}"),
                Pictures = Given(pictures),
                Responses = Given(source),
                TrialS = int.Parse($"0{pace.Text}") / 1000.0,
            };
            if (!chosen.IsSound())
            {
                return (runs, "Give 1 to 10 runs, and trials of 100 to 60000 ms.");
            }

            object? Check() =>
                (
                    chosen.Responses is null ? default : LineSocket.Parse(chosen.Responses),
                    chosen.Pictures is null ? null : PictureSpace.Load(chosen.Pictures)
                );
            show.Run(
                "Set up adaptive search",
                Check,
                _ =>
                {
                    bench.Change(settings => settings with { Adaptive = chosen });
                    Menu();
                },
                SetUpAdaptive
            );
            return null;
        }

        show(
            new FormScreen(
                "Set up adaptive search",
                "Without a folder, the built-in shapes are shown. Without a source (tcp://host:port), the response is the search time.",
                [runs, pictures, source, pace],
                Submit,
                Menu
            )
            {
                Accept = "Save",
            }
        );
    }
}
