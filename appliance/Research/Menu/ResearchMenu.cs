using ScreeningKiosk.Bridge.Responses;
using ScreeningKiosk.Research.AdaptiveSearch;
using ScreeningKiosk.Research.NeglectModel;
using ScreeningKiosk.Screens;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Research.Menu;

/// <summary>The two research instruments: a run of the neglect model, and the set-up of adaptive search.</summary>
internal sealed class ResearchMenu(ScreenStack stack, PinPrompts pins, SettingsStore settings) : IMenuEntry
{
    private const int LongestText = 240;

    public Phrase Title => "Research";

    public void Open() =>
        stack.Push(
            new ListScreen(
                Title,
                [
                    new("Model of neglect", () => stack.Push(new LesionScreen(RunModel, stack.Pop))),
                    new("Set up adaptive search", () => pins.AsAdministrator(SetUpAdaptive)),
                ],
                stack.Pop
            )
        );

    private static string? Given(TextField field) => field.Text.Trim() is { Length: > 0 } text ? text : null;

    private void RunModel(Lesion lesion, Looking looking) =>
        stack.Run(
            "Model of neglect",
            _ =>
                ModelReport.Of(
                    new Experiment(PaperFigures.Runs, seed: 1).Run(lesion, looking, PaperFigures.Shifts),
                    paper: null,
                    settings.Current.Paper
                ),
            pages => stack.Push(new ReportScreen(pages, () => "", Choice.Back(stack.Pop)))
        );

    private void SetUpAdaptive()
    {
        AdaptiveSettings now = settings.Current.Adaptive;
        TextField runs = new("Runs", FieldKind.Digits, 2, $"{now.Runs}") { Width = 0.5 };
        TextField pictures = new("Folder of pictures", FieldKind.Address, LongestText, now.Pictures ?? "") { Width = 1.5 };
        TextField source = new("Outside source", FieldKind.Address, LongestText, now.Responses ?? "") { Width = 1.5 };
        TextField pace = new("Trial (ms)", FieldKind.Digits, 5, $"{1000 * now.TrialS:0}") { Width = 0.7 };
        void Submit(FormScreen form)
        {
            var chosen = new AdaptiveSettings
            {
                Runs = int.Parse($"0{runs.Text}"),
                Pictures = Given(pictures),
                Responses = Given(source),
                TrialS = int.Parse($"0{pace.Text}") / 1000.0,
            };
            if (chosen.IsSound())
            {
                stack.Run("Set up adaptive search", by => Save(by, chosen), stack.Pop);
            }
            else
            {
                form.Refuse(runs, "Give 1 to 10 runs, and trials of 100 to 60000 ms.");
            }
        }

        stack.Push(
            new FormScreen(
                "Set up adaptive search",
                "Without a folder, the built-in shapes are shown. Without a source (tcp://host:port), the response is the search time.",
                [runs, pictures, source, pace],
                Submit,
                stack.Pop
            )
            {
                Accept = "Save",
                Role = Role.Administrator,
            }
        );
    }

    /// <summary>A bad address or folder is refused now, and not when a patient is waiting.</summary>
    private void Save(Actor by, AdaptiveSettings chosen)
    {
        if (chosen.Responses is not null)
        {
            LineSocket.Parse(chosen.Responses);
        }

        if (chosen.Pictures is not null)
        {
            PictureSpace.Load(chosen.Pictures);
        }

        settings.Change(by, saved => saved with { Adaptive = chosen });
    }
}
