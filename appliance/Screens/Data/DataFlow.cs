using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Screens;

/// <summary>The administrator's menu for the clinic's data, and its audit log.</summary>
internal sealed class DataFlow(
    ScreenStack stack,
    Database database,
    BackupFlow backups,
    ExportFlow export,
    PatientListFlow patientList,
    OutboxFlow outbox,
    RecoveryFlow recovery,
    PinPrompts pins
)
{
    private const int MostEntriesShown = 5000;

    public void Menu() =>
        stack.Push(
            new ListScreen(
                "Data and backups",
                [
                    new("Backups", backups.Begin),
                    new("Export", export.Begin),
                    new("Import a patient list", patientList.Begin),
                    new(OutboxFlow.Title, outbox.Begin),
                    new("Audit log", () => stack.Run("Audit log", ReadAudit, ShowAudit)),
                    new("New recovery key", () => pins.AskForAdministrator(() => recovery.Make(database))),
                ],
                stack.Pop
            )
            {
                Role = Role.Administrator,
            }
        );

    private static Phrase Line(AuditEntry entry)
    {
        string minute = string.Concat(entry.At.Take("yyyy-MM-ddTHH:mm".Length)).Replace('T', ' ');
        return Phrase.Verbatim($"{minute}   {entry.Who}: {entry.Action} {entry.Subject()}");
    }

    private Phrase[] ReadAudit(Actor by)
    {
        database.Audit.Add(by, AuditAction.View, "audit log");
        return [.. database.Audit.Latest(MostEntriesShown).Select(Line)];
    }

    private void ShowAudit(Phrase[] lines)
    {
        Phrase hint =
            lines.Length < MostEntriesShown
                ? ""
                : Phrase.Of($"These are the latest {MostEntriesShown} entries. The audit command lists all.");
        stack.Push(new LinesScreen("Audit log", hint, lines, Choice.Back(stack.Pop)));
    }
}
