using ScreeningKiosk.Exchange.Tables;
using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Screens;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>The administrator's menu for the clinic's data, with export, a patient list and the audit log.</summary>
internal sealed class DataFlow(Workstation bench, Action<IScreen> show, Action done)
{
    private Archive Archive => bench.Clinic.Archive;

    private Places Places => new(bench.Premises.Drives, show);

    public void Menu() =>
        show(
            new ListScreen(
                "Data and backups",
                [
                    new("Backups", new BackupFlow(bench, show, Menu).Begin),
                    new("Export", Export),
                    new("Import a patient list", () => Places.Ask("Where is the list?", ChooseList, Menu)),
                    new("Hospital server", new OutboxFlow(bench, show, Menu).Begin),
                    new("Audit log", ShowAudit),
                    new("New recovery key", () => new RecoveryFlow(show).Make(bench.Actor, Archive.Database, Menu)),
                ],
                done
            )
        );

    private void Export()
    {
        (ExportFormat format, bool deidentify) = (ExportFormat.Csv, true);
        void Draw(Ui ui)
        {
            format = ui.Options(
                new Box(20, 48, 360, 22),
                "Format",
                format,
                (ExportFormat.Csv, "Tables (CSV)"),
                (ExportFormat.Folders, "Recordings"),
                (ExportFormat.Bids, Phrase.Verbatim("BIDS")),
                (ExportFormat.Fhir, Phrase.Verbatim("FHIR"))
            );
            deidentify = ui.YesOrNo(new Box(20, 90, 179, 22), "Leave out names, IDs, real dates and notes", deidentify);
            ui.Paragraph(
                "All sessions are exported. The files are not encrypted, so keep the drive safe.",
                new Box(20, 130, 360, 24),
                Ui.Body
            );
        }

        string Write(string place)
        {
            string folder = Disk.Unused(Path.Combine(place, $"kiosk-export-{bench.Today:yyyy-MM-dd}"));
            new Exporter(Archive, bench.Settings.Paper).Export(bench.Actor, Archive.Sessions.All(), format, folder, deidentify);
            return folder;
        }

        void Start(string place) =>
            show.Run("Export", () => Write(place), folder => show.Tell("Saved", Phrase.Verbatim(folder), Menu), Menu);
        show(
            new PanelScreen(
                "Export",
                Draw,
                new Choice("Next", () => Places.Ask("Where should the files go?", Start, Export), Key.Enter),
                Choice.Back(Menu)
            )
        );
    }

    private void ChooseList(string place) =>
        show.Run(
            "Import a patient list",
            () =>
                Disk.Guard(place, () =>
                    Array.FindAll(Directory.GetFiles(place), file =>
                        Path.GetExtension(file).ToLowerInvariant() is ".csv" or ".tsv" or ".txt"
                    )
                ),
            files =>
                show(
                    files.Length == 0
                        ? new MessageScreen("Import a patient list", "There is no CSV file in that place.", Choice.Back(Menu))
                        : new ListScreen(
                            "Which file?",
                            [
                                .. files
                                    .Order()
                                    .Select(file => new Choice(Phrase.Verbatim(Path.GetFileName(file)), () => Preview(file))),
                            ],
                            Menu
                        )
                ),
            Menu
        );

    private void Preview(string file)
    {
        (PatientList, PatientImport) Read()
        {
            var list = PatientList.Read(file, bench.Today, order: null, codePage: null);
            return (list, new PatientImport(Archive, list));
        }

        void ShowPlan((PatientList List, PatientImport Plan) read)
        {
            PatientImport plan = read.Plan;
            PlannedRow[] rows = [.. plan.Rows.OrderBy(row => row.Fate != RowFate.Conflict)];
            int Apply()
            {
                plan.Apply(bench.Actor);
                return plan.Count(RowFate.New);
            }

            static Phrase Line(PlannedRow row) =>
                $"{(Phrase)(row.Fate == RowFate.New ? "new" : row.Fate == RowFate.Known ? "known" : "left out")}: {row.Describe()}";
            show(
                new LinesScreen(
                    $"New: {plan.Count(RowFate.New)}. Known: {plan.Count(RowFate.Known)}. Left out: {plan.Count(RowFate.Conflict)}.",
                    Phrase.Verbatim(string.Join(' ', read.List.Warnings)),
                    (first, count) => [.. rows.Skip(first).Take(count).Select(Line)],
                    new Choice(
                        "Add the new patients",
                        () =>
                            show.Run(
                                "Import a patient list",
                                Apply,
                                count => show.Tell("Saved", $"New patients: {count}", Menu),
                                Menu
                            ),
                        Key.Enter
                    ),
                    Choice.Back(Menu)
                )
            );
        }

        show.Run("Import a patient list", Read, ShowPlan, Menu);
    }

    private void ShowAudit()
    {
        Archive.Audit.Add(bench.Actor, AuditAction.View, "audit log");
        long newest = Archive.Audit.Latest(1)[0].Number;
        show(
            new LinesScreen(
                "Audit log",
                "",
                (first, count) =>
                    [
                        .. Archive
                            .Audit.Latest(count, before: newest + 1 - first)
                            .Select(entry =>
                                Phrase.Verbatim(
                                    $"{string.Concat(entry.At.Take(16)).Replace('T', ' ')}   {entry.Who}: {entry.Action} {entry.Subject()}"
                                )
                            ),
                    ],
                Choice.Back(Menu)
            )
        );
    }
}
