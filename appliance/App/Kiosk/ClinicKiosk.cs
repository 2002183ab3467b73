using ScreeningKiosk.Screens;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>The whole station: it keeps the door, and gives each monitor its screen.</summary>
internal sealed class ClinicKiosk : IKiosk
{
    private static readonly Phrase Simulated = "SIMULATED: a virtual patient";
    private static readonly IScreen Welcome = new PatientMessage("Welcome", "Please wait a moment.");
    private static readonly IScreen LookOver = new MessageScreen("Please look at the patient's screen", "");

    private readonly Workstation bench;
    private readonly StationStatus status;
    private readonly Doorkeeper door;
    private readonly SetupFlow setup;
    private readonly StaffFlow staff;
    private readonly PatientFlow patients;
    private IScreen? screen;
    private IScreen? overlay;
    private bool hasOfferedKey;

    public ClinicKiosk(Workstation bench)
    {
        (this.bench, status) = (bench, new StationStatus(bench));

        // A session outlasts a change of user. Any other screen, such as an administrator's, does not.
        door = new Doorkeeper(bench, userChanged: () => screen = patients!.Session is null ? null : screen);
        setup = new SetupFlow(bench, status, Show, ShowMenu);
        staff = new StaffFlow(bench, Show, ShowMenu);
        patients = new PatientFlow(bench, door, Show, ShowMenu);
        if (door.IsFirstStart)
        {
            setup.FirstStart(door.Admit);
        }
    }

    public bool IsDone { get; private set; }

    public Presentation Present(Display display)
    {
        if (patients.Session is null)
        {
            bench.MoveTo(display);
        }

        return bench.Presentation;
    }

    public void Frame(Ui ui, Ui? desk)
    {
        bench.Station.BeforeFrame(ui.Input);
        bool isActive = patients.Session?.Run is { Interruption: null } || !ui.Input.IsEmpty || desk?.Input.IsEmpty == false;
        overlay = door.LockIfIdle(isActive, ui.NowMs) ? null : overlay;
        try
        {
            Route(ui, desk);
        }
        catch (BadInputException error) when (error.Cause == Database.Damaged)
        {
            // No screen of this class works without the database, so the shell takes over.
            patients.Abandon();
            throw;
        }
        catch (Exception error) when (error is StationException or BadInputException)
        {
            bench.Log.StationFault(error.Message);
            patients.Abandon();
            overlay = new MessageScreen(
                "That did not work",
                Phrase.Verbatim(error.Message),
                new Choice("Back", () => overlay = null, Key.Enter)
            );
            screen = door.IsFirstStart ? screen : null;
        }

        bench.Caretaker.SetBusy(patients.Session is not null);
        bench.Station.AfterFrame(bench.IsPractice ? null : patients.Session?.Run, ui.NowMs);
    }

    public void AskToLeave()
    {
        if (door.IsFirstStart)
        {
            IsDone = true;
        }
        else if (patients.Session is null)
        {
            overlay = door.AskForAdministrator(() => IsDone = true, () => overlay = null);
        }
    }

    public void DisplayLost() => patients.Session?.Run?.Pause(TaskEvent.DisplayLost);

    /// <summary>Keeps what was done if the program is ended during a session.</summary>
    public void Close()
    {
        patients.Session?.Stop(bench.Clock.NowMs);
        patients.Abandon();
    }

    private void Route(Ui ui, Ui? desk)
    {
        if (screen is null)
        {
            ShowHome();
        }

        IScreen main = door.SignIn ?? screen!;
        (Ui technicians, bool isSimulated) = (desk ?? ui, bench.IsPractice || bench.Station.Rig.Simulated);
        bool patientsTurn = main.ForPatient && (desk is not null || overlay is null);
        ui.StaffLanguage = technicians.StaffLanguage = Language.Of(bench.Settings.Language);
        if (patientsTurn || desk is not null)
        {
            ui.Language = patients.PatientsLanguage ?? ui.StaffLanguage;
            IScreen? companion = main.Companion;
            (patientsTurn ? main : Welcome).Frame(ui);
            main = patientsTurn ? companion ?? LookOver : main;
            if (isSimulated)
            {
                ui.Banner(Simulated);
            }
        }

        if (!patientsTurn || desk is not null)
        {
            technicians.Language = ui.StaffLanguage;
            desk?.Input.Keys.AddRange(patientsTurn ? [] : ui.Input.Keys);
            DrawBar(technicians, isSimulated, mayLock: !patientsTurn && door.User is not null);
            (overlay ?? door.SignIn ?? main).Frame(technicians);
        }
    }

    private void DrawBar(Ui ui, bool isSimulated, bool mayLock)
    {
        Phrase text =
            bench.IsPractice ? "PRACTICE: nothing is kept"
            : isSimulated ? Simulated
            : Phrase.Verbatim(door.User?.Name ?? bench.Settings.Clinic);
        void Lock()
        {
            overlay = null;
            door.Lock();
        }

        StatusBar.Draw(
            ui,
            text,
            isSimulated,
            door.IsFirstStart ? status.Lines[..3] : status.Lines,
            () => overlay = status.Screen(door.User is not null || door.IsFirstStart, () => overlay = null),
            mayLock ? Lock : null
        );
    }

    private void ShowHome()
    {
        if (door.User?.IsAdministrator == true && bench.Clinic.Archive.Database.Keys?.HasRecoveryKey == false && !hasOfferedKey)
        {
            hasOfferedKey = true;
            new RecoveryFlow(Show).Make(bench.Actor, bench.Clinic.Archive.Database, ShowHome);
        }
        else
        {
            patients.Find();
        }
    }

    private void Show(IScreen next) => screen = next;

    private void ShowMenu()
    {
        void AsAdministrator(Action act) => door.AsAdministrator(act, Show, ShowMenu);
        door.EndApproval();
        screen = new ListScreen(
            "Menu",
            [
                new(bench.IsPractice ? "End the practice" : "Practise with a virtual patient", () =>
                    patients.SetPractice(!bench.IsPractice)
                ),
                new("Change my PIN", () => staff.ChangePin(door.User!, ShowMenu)),
                new("Research", new ResearchFlow(bench, door, Show, ShowMenu).Menu),
                new("Set-up", () => AsAdministrator(setup.Menu)),
                new("Staff", () => AsAdministrator(staff.List)),
                new("Data and backups", () => AsAdministrator(new DataFlow(bench, Show, ShowMenu).Menu)),
                new("Leave the kiosk", () => AsAdministrator(() => IsDone = true)),
            ],
            ShowHome
        );
    }
}
