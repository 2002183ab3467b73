using ScreeningKiosk.Bridge;
using ScreeningKiosk.Screens;
using ScreeningKiosk.Station;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>The technician's ways on from a pause: resume, repeat, skip or stop.</summary>
/// <param name="showStep">Shows whichever step the session is now at.</param>
internal sealed class PauseMenu(Session session, IClock clock, Action<IScreen> show, Action<TaskRun> showTask, Action showStep)
{
    private static readonly string[] SkipReasons =
    [
        "The patient is too tired",
        "The patient did not understand",
        "The patient cannot do it physically",
        "The patient declined",
        "A device failed",
        "There is no time",
    ];

    /// <summary>Between tasks only.</summary>
    public bool IsOpen { get; private set; }

    /// <summary>When a device fails, a patient who shares the monitor gets no button to hit.</summary>
    public IScreen AfterInterruption(TaskRun run, bool hasOwnMonitor) =>
        hasOwnMonitor || run.Interruption == TaskEvent.ByTechnician
            ? DuringTask(run)
            : new PatientMessage("A short break", "The clock is stopped. You did nothing wrong.")
            {
                ForTechnician = new Choice("Technician: hold both top corners, or press Esc.", () => show(DuringTask(run))),
            };

    public void BetweenTasks(Action goOn)
    {
        IsOpen = true;
        show(
            new MessageScreen(
                "Paused",
                "What has been done is kept.",
                new Choice("Go on", () => Close(goOn), Key.Enter),
                new Choice("Repeat the last step", () => MoveOn(session.StepBack), IsOffered: () => session.StepsDone > 0),
                Skip(() => BetweenTasks(goOn)),
                End(() => BetweenTasks(goOn))
            )
        );
    }

    private MessageScreen DuringTask(TaskRun run)
    {
        var robot = session.Rig.Hand as HandSource;
        string? Fault() => run.Fault(clock.NowMs);
        void Resume()
        {
            run.Resume(clock.NowMs);
            showTask(run);
        }

        void RepeatByHand()
        {
            session.Repeat(clock.NowMs);
            session.Rig = session.Rig with { Tracker = null };
        }

        return new MessageScreen(
            "Paused",
            () =>
                Fault() is { } fault
                    ? StatusLine.DeviceFault(fault)
                    : "The clock is stopped. The task can go on from where it was.",
            new Choice("Resume", Resume, Key.Enter, () => Fault() is null),
            new Choice("Handle is parked", () => robot!.ConfirmParked(), Key.Enter, () => robot?.NeedsParking == true),
            new Choice("Repeat, new form", () => MoveOn(() => session.Repeat(clock.NowMs))),
            new Choice("Repeat by hand", () => MoveOn(RepeatByHand), IsOffered: () => run.Interruption == TaskEvent.TrackerLost),
            Skip(() => show(DuringTask(run))),
            End(() => show(DuringTask(run)))
        );
    }

    private Choice Skip(Action back) =>
        new("Skip this task", () =>
            show(
                new ListScreen(
                    "Why is this task skipped?",
                    [
                        .. SkipReasons.Select(reason => new Choice(reason, () =>
                            MoveOn(() => session.Skip(clock, reason.ToLowerInvariant()))
                        )),
                    ],
                    back
                )
            )
        );

    private Choice End(Action back) =>
        new("End session", () =>
            show(
                new MessageScreen(
                    "End the session now?",
                    "What has been done is kept.",
                    new Choice("End session", () => MoveOn(() => session.Stop(clock.NowMs)), Key.Enter),
                    Choice.Back(back)
                )
            )
        );

    private void MoveOn(Action change)
    {
        change();
        Close(showStep);
    }

    private void Close(Action next)
    {
        IsOpen = false;
        next();
    }
}
