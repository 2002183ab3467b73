using ScreeningKiosk.Analysis;
using ScreeningKiosk.Reports.Layout;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Screens;

/// <summary>A stored session's report, with its notes, printing and saving.</summary>
internal sealed class ReviewFlow(
    ScreenStack stack,
    RecordsInUse records,
    SettingsStore settings,
    StationStatus status,
    ReplayFlow replay,
    PlaceChooser places
)
{
    public void Show(long sessionId, Choice leave)
    {
        Archive archive = records.Archive;
        (SessionInfo Session, Document Report) Read(Actor by)
        {
            SessionResults results = archive.ResultsOf(sessionId);
            archive.Audit.Add(by, AuditAction.View, "report", session: sessionId);
            return (results.Session!, archive.Tasks.Report(results, settings.Current.Paper));
        }

        stack.Load("Results", Read, found => ScreenOf(found.Session, found.Report, leave));
    }

    private ReportScreen ScreenOf(SessionInfo session, Document report, Choice leave)
    {
        PrintQueue printing = records.Printing;
        long? job = null;
        void Print(PrintKind kind) => stack.Run("Printing…", by => printing.Add(by, kind, session.Id), id => job = id);

        Phrase Notice()
        {
            if (job is { } id && printing.IsPrinted(id))
            {
                return "✓ Printed.";
            }

            StatusLine printer = status.Printer;
            return printer.Health == Health.Absent ? Phrase.Of($"{printer.Name}: {printer.Detail}") : printer.Detail;
        }

        List<Choice> choices = [];
        if (printing.HasPrinter)
        {
            choices.Add(new("Print the report", () => Print(PrintKind.Report), Key.Enter));
            choices.Add(new("Print the patient's summary", () => Print(PrintKind.Summary)));
        }

        choices.Add(new("Notes", () => EditNotes(session)));
        choices.Add(new("Replay", () => replay.Choose(session.Id)));
        choices.Add(new("Save as PDF", () => places.AskForDrive("Save as PDF", drive => SavePdf(session, report, drive))));
        return new ReportScreen(report, Notice, [.. choices, leave]);
    }

    /// <summary>Named by session, since a patient's ID does not belong in a file name.</summary>
    private void SavePdf(SessionInfo session, Document report, string drive)
    {
        AuditLog audit = records.Archive.Audit;
        string path = Path.Combine(drive, $"report-{session.Started:yyyyMMdd-HHmm}-session-{session.Id}.pdf");
        void Write(Actor by)
        {
            audit.Add(by, AuditAction.Export, $"{PrintKind.Report}", session: session.Id);
            Disk.Guard(drive, () => Disk.Write(path, report.Pdf()));
        }

        stack.Run("Save as PDF", Write, () =>
            stack.Tell("Saved", $"{path}\n\nThe file is not encrypted, so keep the drive safe.")
        );
    }

    /// <summary>Each change is stored as it is typed, so that no lock or power cut loses it.</summary>
    private void EditNotes(SessionInfo session)
    {
        Archive archive = records.Archive;
        Actor by = stack.Actor;
        Task stored = stack.InBackground(() => archive.Audit.Add(by, AuditAction.Change, "notes opened", session: session.Id));
        var notes = new TextField("They are printed on the report.", FieldKind.Notes, SessionInfo.LongestNotes, session.Notes)
        {
            Changed = text => stored = stack.InBackground(() => archive.Sessions.SaveNotes(session.Id, text)),
        };
        void Submit(FormScreen _) => stack.Await("Saving", () => stored.IsCompleted, stack.Pop);

        stack.Push(new FormScreen("Notes", "", [notes], Submit, back: null) { Accept = "Save" });
    }
}
