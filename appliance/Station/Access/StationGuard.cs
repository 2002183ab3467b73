namespace ScreeningKiosk.Station;

/// <summary>The rules that act by themselves: the idle lock, the end of the day, and when chores may run. For the drawing thread.</summary>
internal sealed class StationGuard
{
    // Ours: longer than anyone searches for one target, and shorter than a task's own limit, which would score an empty chair.
    public const double UnattendedMs = 150_000;

    // Ours: longer than any session. A computer that slept overnight has not been idle by its own clock.
    private static readonly TimeSpan LongestSession = TimeSpan.FromHours(4);

    private readonly AccessControl access;
    private readonly SessionController session;
    private readonly SettingsStore settings;
    private readonly ChoreGate chores;
    private readonly IClock clock;
    private readonly TimeProvider calendar;
    private double activeMs;

    public StationGuard(
        AccessControl access,
        SessionController session,
        SettingsStore settings,
        ChoreGate chores,
        IClock clock,
        TimeProvider calendar
    )
    {
        this.access = access;
        this.session = session;
        this.settings = settings;
        this.chores = chores;
        this.clock = clock;
        this.calendar = calendar;
        activeMs = clock.NowMs;
        access.Locked += session.Suspend;
        access.SignedIn += _ => activeMs = clock.NowMs;
    }

    /// <summary>Called at the start of each frame, before its input is acted on.</summary>
    public void Tick(bool hasInput)
    {
        LockIfIdle();
        if (hasInput)
        {
            activeMs = clock.NowMs;
        }

        EndWithTheDay();
        session.Tick();
        chores.SetOpen(session.State is SessionState.Ended or SessionState.Suspended);
    }

    private void LockIfIdle()
    {
        double limitMs = 60_000.0 * settings.Current.IdleLockMinutes;
        if (session is { State: SessionState.Running, Run: { } run })
        {
            activeMs = Math.Max(activeMs, run.LastSignOfPatientMs(clock.NowMs));
            limitMs = UnattendedMs;
        }

        if (clock.NowMs - activeMs >= limitMs)
        {
            activeMs = clock.NowMs;
            Lock();
        }
    }

    /// <summary>A session that is under way at midnight goes on until the next lock.</summary>
    private void EndWithTheDay()
    {
        if (session.Info is not { } info)
        {
            return;
        }

        DateTimeOffset now = calendar.GetLocalNow();
        if (now.Date == info.Started.Date)
        {
            return;
        }

        if (session.State != SessionState.Suspended && now - info.Started > LongestSession)
        {
            Lock();
        }

        if (session.State == SessionState.Suspended)
        {
            session.Stop();
        }
    }

    private void Lock()
    {
        session.Pause(TaskEvent.Unattended);
        access.Lock();
    }
}
