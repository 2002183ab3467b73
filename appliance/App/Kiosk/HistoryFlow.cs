using ScreeningKiosk.Analysis;
using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Reports.Layout;
using ScreeningKiosk.Screens;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;
using ScreeningKiosk.Tasks.Cancellation;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>Stored sessions on the screen: trends, the report, notes, printing and replay.</summary>
internal sealed class HistoryFlow(Workstation bench, Action<IScreen> show)
{
    private const int MostVisitsInTrends = 12;

    private Archive Archive => bench.Records.Archive;

    public void Visits(Patient patient, params Choice[] choices)
    {
        Archive.Audit.Add(bench.Actor, AuditAction.View, "history", patient.Id);
        List<SessionInfo> sessions = Archive.Sessions.Of(patient.Id);
        Phrase Label(SessionInfo session) =>
            $"{session.Started:yyyy-MM-dd HH:mm}\n{(session.Simulated ? Phrase.Of("simulated") : session.Status == SessionStatus.Finished ? Phrase.Verbatim(session.Protocol) : "ended early")}";
        Choice[] visits =
        [
            .. Enumerable
                .Reverse(sessions)
                .Select(session => new Choice(Label(session), () =>
                    Review(session.Id, Choice.Back(() => Visits(patient, choices)))
                )),
        ];

        // Simulated visits never share a chart with real ones.
        bool simulated = sessions.TrueForAll(session => session.Simulated);
        show(
            new HistoryScreen(
                patient,
                visits,
                Trends(
                    sessions
                        .Where(session => session.Simulated == simulated)
                        .TakeLast(MostVisitsInTrends)
                        .Select(Archive.ResultsOf)
                ),
                choices
            )
        );
    }

    public void Review(long sessionId, Choice leave)
    {
        SessionResults results = Archive.ResultsOf(sessionId);
        Archive.Audit.Add(bench.Actor, AuditAction.View, "report", session: sessionId);
        (var status, long? job) = (new StationStatus(bench), null);
        void Again() => Review(sessionId, leave);
        Phrase Notice() =>
            job is { } id && bench.Records.Printing.IsPrinted(id) ? "✓ Printed."
            : status.Printer.Health == Health.Absent ? Phrase.Of($"{status.Printer.Name}: {status.Printer.Detail}")
            : status.Printer.Detail;
        Choice[] choices =
        [
            new("Print the report", () => job = bench.Records.Printing.Add(bench.Actor, PrintKind.Report, sessionId), Key.Enter),
            new("Print the patient's summary", () => job = bench.Records.Printing.Add(bench.Actor, PrintKind.Summary, sessionId)),
            new("Notes", () => EditNotes(results.Session!, Again)),
            new("Replay", () => ChooseReplay(sessionId, Again)),
            .. new Places(bench.Premises.Drives, show).Drives(drive => SavePdf(results, drive, Again)) is [_, ..] drives
                ? [new Choice("Save as PDF", () => show(new ListScreen("Save as PDF", drives, Again)))]
                : Array.Empty<Choice>(),
            leave,
        ];
        show(
            new ReportScreen(
                Installed.Tasks.Report(results, bench.Settings.Paper),
                Notice,
                bench.Records.Printing.HasPrinter ? choices : choices[2..]
            )
        );
    }

    /// <summary>Named by session, since a patient's ID does not belong in a file name.</summary>
    private void SavePdf(SessionResults results, string drive, Action back)
    {
        long id = results.Session!.Id;
        string path = Path.Combine(drive, $"report-{results.Session.Started:yyyyMMdd-HHmm}-session-{id}.pdf");
        string Write()
        {
            Archive.Audit.Add(bench.Actor, AuditAction.Export, $"{PrintKind.Report}", session: id);
            Disk.Guard(drive, () => Disk.Write(path, Installed.Tasks.Pdf(results, bench.Settings.Paper)));
            return path;
        }

        show.Run(
            "Save as PDF",
            Write,
            _ => show.Tell("Saved", $"{path}\n\nThe file is not encrypted, so keep the drive safe.", back),
            back
        );
    }

    private static Trend[] Trends(IEnumerable<SessionResults> visits) =>
        [
            .. from visit in visits
            from result in visit.Reported()
            let measure = Installed.Tasks.For(result.Task).Trend(result)
            where measure?.Value is not null
            group (
                measure.Value.Name,
                Point: new TrendPoint(
                    visit.Session!.Started,
                    measure.Value.Value!.Value,
                    $"{result.Method()} {visit.Session.Visit.Hand}"
                )
            ) by measure.Value.Name.Key into series
            select new Trend(series.First().Name, [.. series.Select(each => each.Point)]),
        ];

    /// <summary>Each change is stored as it is typed, so that no lock or power cut loses it.</summary>
    private void EditNotes(SessionInfo session, Action done)
    {
        Archive.Audit.Add(bench.Actor, AuditAction.Change, "notes opened", session: session.Id);
        var notes = new TextField("They are printed on the report.", FieldKind.Notes, SessionInfo.LongestNotes, session.Notes)
        {
            Changed = text => Archive.Sessions.SaveNotes(session.Id, text),
        };
        (TextField, Phrase)? Submit()
        {
            done();
            return null;
        }

        show(new FormScreen("Notes", "", [notes], Submit, back: null) { Accept = "Save" });
    }

    private void ChooseReplay(long sessionId, Action back)
    {
        Archive.Audit.Add(bench.Actor, AuditAction.View, "replay", session: sessionId);
        Choice For(StoredRun run)
        {
            ITaskModule module = Installed.Tasks.For(run.Task);
            Phrase title = module.InstructionsFor(new(run.Task, Practice: false), bench.Station.Rig).Title;
            return new Choice(title, () =>
                show(new ReplayScreen(title, Archive.RecordingOf(run.Id), module.Redraw, () => ChooseReplay(sessionId, back)))
            );
        }

        void Again() => ChooseReplay(sessionId, back);
        void ShowPage(Document page) =>
            show(
                new ReportScreen(
                    page,
                    () => "",
                    [
                        .. bench.Records.Printing.HasPrinter
                            ?
                            [
                                new Choice("Print this page", () =>
                                    bench.Records.Printing.Add(bench.Actor, PrintKind.NeglectModel, sessionId)
                                ),
                            ]
                            : Array.Empty<Choice>(),
                        Choice.Back(Again),
                    ]
                )
            );
        Choice model = new("Research: compare with the model of neglect", () =>
            show.Run("Model of neglect", () => bench.Records.ResearchPage(sessionId), ShowPage, Again)
        );
        List<StoredRun> runs = Archive.Runs.Of(sessionId);
        show(
            new ListScreen(
                "Replay",
                [.. runs.Select(For), .. runs.Where(run => run.Task == CancellationLayout.Task).Take(1).Select(_ => model)],
                back
            )
        );
    }
}
