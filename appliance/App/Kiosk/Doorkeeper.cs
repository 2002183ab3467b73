using ScreeningKiosk.Screens;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>Who is signed in. While nobody is, <see cref="SignIn"/> covers every other screen.</summary>
internal sealed class Doorkeeper(Workstation bench, Action userChanged)
{
    private IScreen? signIn;
    private long? lastUser;
    private double activeMs;
    private bool isApproved;

    /// <summary>There is no administrator yet.</summary>
    public bool IsFirstStart { get; private set; } = bench.Staff.All().Count == 0;

    public StaffMember? User { get; private set; }

    public IScreen? SignIn =>
        User is not null || IsFirstStart
            ? null
            : signIn ??= new SignInScreen(
                "Sign in",
                bench.Staff.All(),
                (member, pin) => Check(member, pin, () => Admit(member)),
                new Choice("PIN forgotten", ResetPin)
            );

    private Database Database => bench.Clinic.Archive.Database;

    public void Admit(StaffMember member)
    {
        // A screen that an administrator unlocked for someone else does not outlast the lock.
        bool wasApproved = isApproved;
        (User, IsFirstStart, signIn, activeMs) = (member, false, null, bench.Clock.NowMs);
        EndApproval();
        if (lastUser != member.Id || wasApproved)
        {
            lastUser = member.Id;
            userChanged();
        }
    }

    public void Lock() => User = null;

    /// <summary>True if it locked just now.</summary>
    public bool LockIfIdle(bool isActive, double nowMs)
    {
        activeMs = isActive ? nowMs : activeMs;
        if (nowMs - activeMs < 60_000.0 * bench.Settings.IdleLockMinutes)
        {
            return false;
        }

        bool locks = User is not null;
        (User, signIn, activeMs) = (null, null, nowMs);
        return locks;
    }

    /// <summary>Acts at once for an administrator. For anyone else one must approve, and the audit log names both until <see cref="EndApproval"/>.</summary>
    public void AsAdministrator(Action act, Action<IScreen> show, Action back)
    {
        if (User?.IsAdministrator == true)
        {
            act();
        }
        else
        {
            show(AskForAdministrator(act, back));
        }
    }

    public void EndApproval() => (bench.Actor, isApproved) = (User is null ? Actor.Station : Actor.Of(User), false);

    public IScreen AskForAdministrator(Action act, Action back) =>
        new SignInScreen(
            "This needs an administrator",
            bench.Staff.All().FindAll(member => member.IsAdministrator),
            (member, pin) => Check(member, pin, () =>
                {
                    (bench.Actor, isApproved) = (
                        User is null ? Actor.Of(member) : Actor.Of(User).ApprovedBy(Actor.Of(member)),
                        true
                    );
                    act();
                }),
            Choice.Back(back)
        );

    private void ResetPin()
    {
        void Show(IScreen next) => signIn = next;
        void Back() => signIn = null;
        void ChooseAdministrator(RecoveryKey key)
        {
            bench.Actor = Actor.RecoveryKeyHolder;
            Database.Audit.Add(bench.Actor, AuditAction.SignIn);
            Show(
                new ListScreen(
                    "Whose PIN is forgotten?",
                    [
                        .. bench
                            .Staff.All()
                            .Where(member => member.IsAdministrator)
                            .Select(member => new Choice(Phrase.Verbatim(member.Name), () =>
                                new StaffFlow(bench, Show, Back).ChangePin(member, Back)
                            )),
                    ],
                    Back
                )
            );
        }

        new RecoveryFlow(Show).Ask(
            "A technician gets a new PIN from an administrator. An administrator needs the recovery key.",
            key => Database.Folder is { } folder && Keyring.Accepts(folder, key),
            ChooseAdministrator,
            Back
        );
    }

    private Phrase? Check(StaffMember member, string pin, Action accepted)
    {
        if (bench.Staff.Accepts(member, pin, bench.Calendar.GetUtcNow()))
        {
            accepted();
            return null;
        }

        return bench.Staff.WaitS(member, bench.Calendar.GetUtcNow()) is > 0 and var waitS
            ? Phrase.Of($"Too many wrong PINs. Wait {waitS} seconds.")
            : "That PIN is wrong. An administrator can give you a new one.";
    }
}
