using ScreeningKiosk.Bridge;
using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Reports.Printing;
using ScreeningKiosk.Screens;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>The state of the devices and the printer in words, each fault with what to do.</summary>
internal sealed class StationStatus(Workstation bench)
{
    private PrintQueue Printing => bench.Records.Printing;

    public StatusLine Tracker =>
        Device("Eye tracker", bench.Station.Rig.Tracker as DeviceSource)
        ?? new("Eye tracker", Health.Absent, "There is none. Only the hand is measured.");

    public StatusLine Hand => Device("Hand", bench.Station.Robot) ?? new("Hand", Health.Well, "Touch, pen or mouse.");

    public StatusLine Printer =>
        Printing switch
        {
            { HasPrinter: false } => new(
                "Printer",
                Health.Absent,
                "There is none. An administrator can choose one in the set-up."
            ),
            { State: { Problem: not PrinterProblem.None } state } => new("Printer", Health.Faulty, state.Advice),
            _ when Printing.Open.Any(job => job.State is PrintState.Failed or PrintState.Uncertain) => new(
                "Printer",
                Health.Faulty,
                "A job may not have printed. Look in the tray, then print it again or dismiss it."
            ),
            { State: null } => new("Printer", Health.Absent, "Asking the printer…"),
            { Open.Count: > 0 } => new("Printer", Health.Well, "Printing…"),
            _ => new("Printer", Health.Well, Printers.Advice(PrinterProblem.None)),
        };

    /// <summary>The three that are always there, and a fourth for anything else that is wrong.</summary>
    public StatusLine[] Lines =>
        Other() is { } problem ? [Tracker, Hand, Printer, new("Station", Health.Faulty, problem)] : [Tracker, Hand, Printer];

    /// <param name="showsJobs">Only after sign-in, since a job prints a patient's data.</param>
    public IScreen Screen(bool showsJobs, Action back) =>
        new PanelScreen(
            "Devices and printing",
            ui =>
            {
                foreach ((int index, StatusLine line) in Lines.Index())
                {
                    line.Draw(ui, new Box(20, 39 + 21 * index, 360, 20));
                }

                foreach ((int index, PrintJob job) in Printing.Open.Take(showsJobs ? 3 : 0).Index())
                {
                    DrawJob(ui, new Box(20, 124 + 22 * index, 360, 20), job);
                }
            },
            Choice.Back(back)
        );

    private void DrawJob(Ui ui, Box row, PrintJob job)
    {
        Phrase what = job.Kind switch
        {
            PrintKind.Report => Phrase.Of($"Report of session {job.SessionId}"),
            PrintKind.Summary => Phrase.Of($"Summary of session {job.SessionId}"),
            PrintKind.NeglectModel => "Model of neglect",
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
        if (
            job.State is PrintState.Failed or PrintState.Uncertain
            && ui.Button(row with { Left = 236, Width = 76 }, "Print again", primary: true)
        )
        {
            Printing.PrintAgain(bench.Actor, job);
        }
        else if (ui.Button(row with { Left = 316, Width = 64 }, "Dismiss"))
        {
            Printing.Dismiss(job);
        }
    }

    private Phrase? Other() =>
        bench.Caretaker.BackupProblem is { } failure ? Phrase.Of($"The backup failed. {failure}")
        : bench.Caretaker.Outbox is { Problem: not null } or { Rejected.Count: > 0 }
            ? "Results have not reached the hospital's server. They are kept here. An administrator can see why under Data and backups."
        : bench.Clinic.Archive.Database.Keys?.HasRecoveryKey == false
            ? "There is no recovery key, so the backups open only on this computer. An administrator can make one under Data and backups."
        : bench.Station.Rig.GeometryAssumed
            ? "This screen has not been measured, so 24 inches is assumed. An administrator can measure it in the set-up."
        : bench.Station.LostTrackerFile ? "The last session's tracker file was not fetched. It is still on the tracker's host."
        : bench.Station.Rig.Markers?.Problems.FirstOrDefault() is { } problem ? Phrase.Verbatim(problem)
        : null;

    private StatusLine? Device(Phrase name, DeviceSource? source) =>
        source is null ? null
        : source.Fault(bench.Clock.NowMs) is { } fault ? new(name, Health.Faulty, StatusLine.DeviceFault(fault))
        : new(name, Health.Well, $"{source.Name}: {source.Counts.RateHz:0} samples a second.");
}
