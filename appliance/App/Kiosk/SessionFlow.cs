using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Screens;
using ScreeningKiosk.Station;
using ScreeningKiosk.Tasks;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>A session on the screen: the tracker's set-up, then instructions and the task for each step of the protocol.</summary>
internal sealed class SessionFlow : IScreen
{
    private readonly Session session;
    private readonly IClock clock;
    private readonly Action finished;
    private readonly GazeSetup? gaze;
    private readonly PauseMenu menu;
    private readonly Scene scene = new();
    private IScreen? screen;
    private Phrase script = "";
    private Action? goOn;
    private Action<double, int>? tellSwap;

    public SessionFlow(Session session, IClock clock, Action finished)
    {
        (this.session, this.clock, this.finished) = (session, clock, finished);
        menu = new PauseMenu(session, clock, next => screen = next, ShowTask, ShowNextStep);
        Companion = new LiveScreen(
            Live,
            new Choice("Go on", GoOn, Key.Space, () => goOn is not null),
            new Choice("Pause", Pause)
        );
        gaze = session.Rig.Tracker is Bridge.TrackerSource tracker
            ? new GazeSetup(session, tracker, clock, next => Show(next, "Follow the dot with your eyes."), ShowInstructions)
            : null;
        if (gaze is null)
        {
            ShowInstructions();
        }
        else
        {
            gaze.Position();
        }
    }

    public bool ForPatient => screen?.ForPatient == true;

    public IScreen Companion { get; }

    public void Frame(Ui ui)
    {
        if (session.Run is { } run)
        {
            run.Frame(ui.NowMs, ui.ShowMs, scene);
            ui.OnSwap = tellSwap;
            session.Rig.Watcher?.Drawn(scene, ui.NowMs);
            if (run.Interruption is not null && screen is TaskScreen)
            {
                screen = menu.AfterInterruption(run, ui.HasCompanion);
                return;
            }
        }

        screen?.Frame(ui);
        if (session.Run is { IsOver: true })
        {
            EndStep();
        }
        else if (
            session.Run is null
            && session.Step is not null
            && (goOn is not null || screen is PositioningScreen)
            && !menu.IsOpen
            && (ui.Took(Key.Escape) || ui.CornersHeld)
        )
        {
            Pause();
        }
    }

    /// <summary>Presses the button of a rest or an instruction.</summary>
    public void GoOn() => goOn?.Invoke();

    private void Pause()
    {
        if (session.Run is { } run)
        {
            run.Pause();
        }
        else if (screen is DotScreen dots)
        {
            dots.Cancel();
        }
        else if (screen is { } before)
        {
            menu.BetweenTasks(() => screen = before);
        }
    }

    private LiveState Live()
    {
        Phrase title = session.Step is { } step
            ? Phrase.Of($"Step {session.StepsDone + 1} of {session.StepCount}: {Instructions(step).Title}")
            : "";
        Scene shown = session.Run is not null ? scene : (screen as DotScreen)?.Scene ?? new Scene();
        return new LiveState(
            title,
            Language.Of(session.Info.Visit.Language).Say(script),
            session.Rig.Geometry,
            shown,
            session.Run?.RecentGaze()
        );
    }

    private Instructions Instructions(ProtocolStep step) => Installed.Tasks.For(step.Task).InstructionsFor(step, session.Rig);

    private void Show(IScreen next, Phrase words, Action? button = null) => (screen, script, goOn) = (next, words, button);

    private void StartStep()
    {
        new Scene().CopyTo(scene);

        // A task makes little garbage. From an empty start it ends before a collection is due.
        GC.Collect(1);
        TaskRun run = session.BeginStep(clock);
        tellSwap = run.Shown;
        ShowTask(run);
    }

    private void ShowTask(TaskRun run) =>
        Show(
            new TaskScreen(scene, Installed.Tasks.For(session.Step!.Task).Captions, () => run.Pause()),
            Instructions(session.Step).Text
        );

    private void EndStep()
    {
        ProtocolStep ended = session.Step!;
        session.EndStep();
        if (ended.Practice || session.Step is not { } next || Installed.Tasks.For(next.Task) == Installed.Tasks.For(ended.Task))
        {
            ShowNextStep();
        }
        else
        {
            Phrase words = "Take as long as you like.";
            Show(new PatientMessage("Time for a rest", words, new Choice("Go on", ShowNextStep)), words, ShowNextStep);
        }
    }

    private void ShowNextStep()
    {
        if (session.Step is null)
        {
            screen = null;
            finished();
        }
        else if (gaze is not null && session is { Rig.Tracker: not null, Validation: null })
        {
            gaze.Position();
        }
        else if (gaze is not null && session is { Step.Practice: false, Rig.Tracker: not null })
        {
            gaze.CheckDrift();
        }
        else
        {
            ShowInstructions();
        }
    }

    private void ShowInstructions()
    {
        Instructions instructions = Instructions(session.Step!);
        Show(
            new InstructionScreen(instructions, (session.StepsDone, session.StepCount), StartStep),
            instructions.Text,
            StartStep
        );
    }
}
