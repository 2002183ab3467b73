using ScreeningKiosk.Screens;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>Opens the database for the kiosk, and again after a restore. If it does not open, this says so and offers the ways out.</summary>
internal sealed class KioskShell : IKiosk, IDisposable
{
    private readonly Premises premises;
    private readonly StationSettings settings;
    private Display display;
    private Database? database;
    private Workstation? bench;
    private ClinicKiosk? kiosk;
    private IScreen? rescue;
    private Restoration? chosen;
    private bool hasLeft;

    public KioskShell(Premises premises, Display display)
    {
        (this.premises, this.display) = (premises with { Restore = ready => chosen = ready }, display);
        settings = premises.Overrides(StationSettings.Load(premises.Folder));
        Open(recovery: null);
    }

    public bool IsDone => kiosk?.IsDone ?? hasLeft;

    /// <summary>Why the database is not open.</summary>
    public Exception? Problem { get; private set; }

    public Presentation Present(Display now) =>
        kiosk?.Present(display = now)
        ?? settings.PresentationOf(settings.On(now.Px).GeometryOf((display = now).Px, now.WindowShare));

    public void Frame(Ui ui, Ui? desk)
    {
        if (kiosk is not null)
        {
            DrawKiosk(kiosk, ui, desk);
        }
        else
        {
            DrawRescue(desk ?? ui, desk is null ? [] : ui.Input.Keys);
        }

        if (chosen is not null)
        {
            Restore(chosen);
        }
    }

    public void AskToLeave()
    {
        hasLeft = kiosk is null;
        kiosk?.AskToLeave();
    }

    public void DisplayLost() => kiosk?.DisplayLost();

    public void Dispose()
    {
        kiosk?.Close();
        bench?.Dispose();
        database?.Dispose();
        (kiosk, bench, database) = (null, null, null);
    }

    private void DrawKiosk(ClinicKiosk open, Ui ui, Ui? desk)
    {
        try
        {
            open.Frame(ui, desk);
        }
        catch (BadInputException error) when (error.Cause == Database.Damaged)
        {
            GiveUp(error);
        }
    }

    private void DrawRescue(Ui ui, List<KeyPress> moreKeys)
    {
        ui.Input.Keys.AddRange(moreKeys);
        ui.Language = ui.StaffLanguage = Language.Of(settings.Language);
        Guarded(() => rescue!.Frame(ui));
    }

    private void Restore(Restoration ready)
    {
        chosen = null;
        Dispose();
        Guarded(() =>
        {
            StationSettings.TakeOver(ready.Backup, premises.Folder);
            ready.Commit();
            Open(recovery: null);
        });
    }

    private void Open(RecoveryKey? recovery) =>
        Guarded(() =>
        {
            database = Database.Open(premises.Folder.Path, recovery, premises.Calendar);
            bench = new Workstation(premises, database, display);
            (kiosk, Problem) = (new ClinicKiosk(bench), null);
        });

    private void Guarded(Action act)
    {
        try
        {
            act();
        }
        catch (Exception error) when (error is BadInputException or StationException)
        {
            GiveUp(error);
        }
    }

    private void GiveUp(Exception error)
    {
        Dispose();
        premises.Log.StationFault(error.Message);
        Problem = error;
        ShowProblem();
    }

    private void ShowProblem()
    {
        void Show(IScreen next) => rescue = next;
        bool isLocked = Problem is BadInputException { Cause: Keyring.FromElsewhere };
        Show(
            new MessageScreen(
                "The data cannot be opened",
                $"Nothing has been changed. Ask an administrator.\n\n{Problem!.Message}",
                new Choice("Try again", () => Open(recovery: null), Key.Enter),
                new Choice(
                    "Recovery key",
                    () =>
                        new RecoveryFlow(Show).Ask(
                            "The data was encrypted on another computer.",
                            key => Keyring.Accepts(premises.Folder.Path, key),
                            Open,
                            ShowProblem
                        ),
                    IsOffered: () => isLocked
                ),
                new Choice("Restore a backup", new RestoreFlow(premises, Actor.Station, Show, ShowProblem).Begin),
                new Choice("Leave the kiosk", () => hasLeft = true)
            )
        );
    }
}
