using ScreeningKiosk.Bridge.Responses;
using ScreeningKiosk.Research.AdaptiveSearch;
using ScreeningKiosk.Research.NeglectModel;
using ScreeningKiosk.Research.Stimuli;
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
                    new("Built-in stimuli", () => pins.AsAdministrator(ChooseStimuli)),
                    new("Attention task", () => pins.AsAdministrator(ChooseAttention)),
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
            AdaptiveSettings chosen = now with
            {
                Runs = int.Parse($"0{runs.Text}"),
                Pictures = Given(pictures),
                Creatures = now.Creatures && Given(pictures) is null,
                Responses = Given(source),
                TrialS = int.Parse($"0{pace.Text}") / 1000.0,
            };
            if (chosen.IsSound())
            {
                SaveAndLeave("Set up adaptive search", chosen);
            }
            else
            {
                form.Refuse(runs, "Give 1 to 10 runs, and trials of 100 to 60000 ms.");
            }
        }

        stack.Push(
            new FormScreen(
                "Set up adaptive search",
                now.Creatures
                    ? "Without a folder, the creatures are shown. Without a source (tcp://host:port), the response is the search time."
                    : "Without a folder, the built-in shapes are shown. Without a source (tcp://host:port), the response is the search time.",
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

    private void ChooseStimuli()
    {
        AdaptiveSettings now = settings.Current.Adaptive;
        Choose(
            "Built-in stimuli",
            "These take the place of a folder of pictures.",
            ("Bars, rings, ovals and stars", now with { Pictures = null, Creatures = false }),
            ("Creatures whose parts morph", now with { Pictures = null, Creatures = true })
        );
    }

    private void ChooseAttention()
    {
        AdaptiveSettings now = settings.Current.Adaptive;
        Choose(
            "Attention task",
            "It needs an outside source, and pictures or creatures.",
            ("Only watch", now with { Attention = null }),
            ("Press when the place repeats", now with { Attention = AttentionTask.Location }),
            ("Press when the picture is darker", now with { Attention = AttentionTask.Dimness })
        );
    }

    /// <summary>The answer that changes nothing is marked as the usual one.</summary>
    private void Choose(Phrase title, Phrase hint, params (Phrase Label, AdaptiveSettings Chosen)[] answers)
    {
        Choice[] choices = Array.ConvertAll(answers, answer =>
        {
            Key? key = answer.Chosen == settings.Current.Adaptive ? Key.Enter : null;
            return new Choice(answer.Label, () => SaveAndLeave(title, answer.Chosen), key);
        });
        stack.Push(new ListScreen(title, choices, stack.Pop) { Hint = hint, Role = Role.Administrator });
    }

    private void SaveAndLeave(Phrase title, AdaptiveSettings chosen)
    {
        var progress = new WorkProgress();
        stack.Run(title, by => Save(by, chosen, progress), _ => stack.Pop(), progress);
    }

    /// <summary>A bad address or folder is refused now, and a space is made now, not when a patient is waiting.</summary>
    private AdaptiveSettings Save(Actor by, AdaptiveSettings chosen, WorkProgress progress)
    {
        chosen.RefuseConflicts();
        if (chosen.Responses is not null)
        {
            LineSocket.Parse(chosen.Responses);
        }

        if (chosen.Pictures is not null)
        {
            if (SiftSpace.IsNeededFor(chosen.Pictures))
            {
                SiftSpace.Update(chosen.Pictures, progress);
            }

            PictureSpace.Load(chosen.Pictures);
        }

        settings.Change(by, saved => saved with { Adaptive = chosen });
        return chosen;
    }
}
