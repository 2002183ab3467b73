using System.CommandLine;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.App.Commands;

internal static class AuditCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<int> last = SharedOptions.Within(
            new Option<int>("--last")
            {
                Description = "How many entries",
                HelpName = "N",
                DefaultValueFactory = _ => 100,
            },
            1,
            1_000_000
        );
        var patient = new Option<string>("--patient") { Description = "Only this patient's entries", HelpName = "ID" };
        Option<bool> json = SharedOptions.Json();
        Command command = SignIn.AddOptions(new("audit", "Lists who did what, oldest first.") { last, patient, json });
        command.SetAction(parsed =>
        {
            using OpenData data = new SignIn(parsed, terminal).Open(Role.Administrator);
            AuditEntry[] entries =
            [
                .. Enumerable.Reverse(data.Database.Audit.Latest(parsed.GetValue(last), patientId: parsed.GetValue(patient))),
            ];
            data.Database.Audit.Add(data.Actor, AuditAction.View, "audit log");
            terminal.Print(
                parsed.GetValue(json),
                entries,
                entries.Select(entry => $"{entry.Number, 6}  {entry.At}  {entry.Who}: {entry.Action} {entry.Subject()}".TrimEnd())
            );
        });
        return command;
    }
}
