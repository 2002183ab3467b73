using System.Globalization;
using System.Text.RegularExpressions;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Screens;

/// <summary>The administrator's menu for the clinic's data, and its audit log.</summary>
internal sealed partial class DataFlow(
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
                    new("Backups", backups.Begin) { Icon = Icon.Data },
                    new("Export", export.Begin) { Icon = Icon.Share },
                    new("Import a patient list", patientList.Begin) { Icon = Icon.People },
                    new(OutboxFlow.Title, outbox.Begin) { Icon = Icon.Hospital },
                    new("Audit log", () => stack.Run("Audit log", ReadAudit, ShowAudit)) { Icon = Icon.Page },
                    new("New recovery key", () => pins.AskForAdministrator(() => recovery.Make(database))) { Icon = Icon.Key },
                ],
                stack.Pop
            )
            {
                Role = Role.Administrator,
            }
        );

    private static Phrase Line(AuditEntry entry)
    {
        string what = $"{entry.Who}: {WordStart().Replace(entry.Action, " ").ToLowerInvariant()} {entry.Subject()}";
        return DateTimeOffset.TryParse(entry.At, CultureInfo.InvariantCulture, out DateTimeOffset time)
            ? Phrase.Of($"{time:yyyy-MM-dd HH:mm}   {what}")
            : Phrase.Verbatim(what);
    }

    [GeneratedRegex("(?<=[a-z])(?=[A-Z])")]
    private static partial Regex WordStart();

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
