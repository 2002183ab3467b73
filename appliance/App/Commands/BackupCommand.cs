using System.CommandLine;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.App.Commands;

internal static class BackupCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string?>("FOLDER")
        {
            Description = "Where the backup goes (default: the station's backup folder)",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var newKey = new Option<bool>("--new-recovery-key")
        {
            Description = "First replace the recovery key, and print the new one",
        };
        Option<bool> json = SharedOptions.Json();
        Command command = SignIn.AddOptions(
            new("backup", "Writes an encrypted backup, and prints its path. The kiosk may be running.") { folder, newKey, json }
        );
        command.SetAction(parsed =>
        {
            var signIn = new SignIn(parsed, terminal);
            using OpenData data = signIn.Open(Role.Administrator);
            string place = parsed.GetValue(folder) is { } given
                ? OutputFile.Folder(given)
                : StationSettings.Load(signIn.Folder).BackupPlace(signIn.Folder);

            // Without one, the backup would be of no use once this machine is gone.
            RecoveryKey? made = parsed.GetValue(newKey) || !data.Database.Keys!.HasRecoveryKey ? RecoveryKey.New() : null;
            if (made is not null)
            {
                terminal.Error.WriteLine($"Recovery key: {made.Text}");
                terminal.Error.WriteLine(
                    "It is shown only once. Write it down, and keep it away from the station and the backups."
                );
                data.Database.Adopt(data.Actor, made);
            }

            string path = Backups.Make(data.Actor, data.Database, place, Backups.Manual).Path;
            terminal.Print(parsed.GetValue(json), new { Path = path, RecoveryKey = made?.Text }, path);
        });
        return command;
    }
}
