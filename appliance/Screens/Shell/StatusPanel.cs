using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Screens;

/// <summary>The status bar, and the details that drop from it. They are not on the stack, so a task goes on beside them.</summary>
internal sealed class StatusPanel
{
    public static readonly Phrase Simulated = "SIMULATED: a virtual patient";

    private const int MostJobsShown = 3;

    private readonly StationStatus status;
    private readonly ScreenStack stack;
    private readonly AccessControl access;
    private readonly RecordsInUse records;
    private readonly DeviceHub devices;
    private readonly SettingsStore settings;

    public StatusPanel(
        StationStatus status,
        ScreenStack stack,
        AccessControl access,
        RecordsInUse records,
        DeviceHub devices,
        SettingsStore settings
    )
    {
        this.status = status;
        this.stack = stack;
        this.access = access;
        this.records = records;
        this.devices = devices;
        this.settings = settings;
        access.Locked += HideDetails;
    }

    public bool IsSimulated => records.IsPractice || devices.Current.Rig.Simulated;

    /// <summary>Null while they are closed.</summary>
    public IScreen? Details { get; private set; }

    public void DrawBar(Ui ui, Subject? subject, bool mayLock)
    {
        StatusLine[] lines = access.IsFirstStart ? status.Lines[..3] : status.Lines;
        Action? lockUp = mayLock && access.User is not null ? access.Lock : null;
        StatusBar.Draw(ui, Heading(), IsSimulated, subject, lines, ShowDetails, lockUp);
    }

    private Phrase Heading()
    {
        if (records.IsPractice)
        {
            return "PRACTICE: nothing is kept";
        }

        return IsSimulated ? Simulated : Phrase.Verbatim(access.User?.Name ?? settings.Current.Clinic);
    }

    public void ShowDetails() => Details = new PanelScreen("Devices and printing", DrawDetails, Choice.Back(HideDetails));

    private void HideDetails() => Details = null;

    private void DrawDetails(Ui ui)
    {
        foreach ((int index, StatusLine line) in status.Lines.Index())
        {
            var row = new Box(20, 39 + 21 * index, 360, 19);
            ui.Card(row);
            line.Draw(ui, row.Inset(4, 0.5));
        }

        // A job prints a patient's data.
        if (stack.Actor.Role == Role.Anyone)
        {
            return;
        }

        foreach ((int index, PrintJob job) in records.Printing.Open.Take(MostJobsShown).Index())
        {
            DrawJob(ui, new Box(20, 124 + 22 * index, 360, 20), job);
        }
    }

    private void DrawJob(Ui ui, Box row, PrintJob job)
    {
        Phrase what = job.Kind switch
        {
            PrintKind.Report => Phrase.Of($"Report of session {job.SessionId}"),
            PrintKind.Summary => Phrase.Of($"Summary of session {job.SessionId}"),
            PrintKind.NeglectModel => "Model of neglect",
            PrintKind.StationCheck => "Station check",
            _ => "Test page",
        };
        Phrase state = job.State switch
        {
            PrintState.Waiting => "waiting",
            PrintState.Sent => "at the printer",
            PrintState.Failed => "not printed",
            _ => "may have printed",
        };
        ui.Card(row with { Width = 212 });
        ui.Text($"{what}: {state}", row with { Left = row.Left + 4, Width = 204 }, Ui.Body);

        PrintQueue printing = records.Printing;
        Actor by = stack.Actor;
        bool isInDoubt = job.State is PrintState.Failed or PrintState.Uncertain;
        if (isInDoubt && ui.Button(row with { Left = 236, Width = 76 }, "Print again", primary: true))
        {
            stack.InBackground(() => printing.PrintAgain(by, job));
        }
        else if (ui.Button(row with { Left = 316, Width = 64 }, "Dismiss"))
        {
            stack.InBackground(() => printing.Dismiss(job));
        }
    }
}
