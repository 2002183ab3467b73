using ScreeningKiosk.Simulator;
using ScreeningKiosk.Station;

namespace ScreeningKiosk.Screens;

/// <summary>Brings a running task up to each frame and draws it, until it ends or is paused.</summary>
/// <param name="stopped">Called once, with whether the technician has a monitor of their own.</param>
internal sealed class RunningScreen(TaskRun run, ISceneWatcher? watcher, Scene scene, TaskScreen view, Action<bool> stopped)
    : IScreen
{
    private readonly Action<double, int> tellSwap = run.Shown;
    private bool hasStopped;

    public bool ForPatient => true;

    public void Frame(Ui ui)
    {
        if (!hasStopped && !run.IsOver)
        {
            run.Frame(ui.NowMs, ui.ShowMs, scene);
            ui.OnSwap = tellSwap;
            watcher?.Drawn(scene, ui.NowMs);
        }

        view.Frame(ui);
        if (!hasStopped && (run.IsOver || run.Interruption is not null))
        {
            hasStopped = true;
            stopped(ui.HasCompanion);
        }
    }
}
