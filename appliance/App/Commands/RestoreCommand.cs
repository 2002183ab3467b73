using System.CommandLine;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.App.Commands;

internal static class RestoreCommand
{
    public static Command Create(Terminal terminal)
    {
        var backup = new Argument<string>("BACKUP") { Description = "A backup, or a folder whose newest backup is meant" };
        var replace = new Option<bool>("--replace")
        {
            Description = "Take the place of a database that opens. It is set aside, not deleted",
        };
        Option<bool> json = SharedOptions.Json();
        Command command = SignIn.AddOptions(
            new("restore", "Checks a backup, and makes it the data folder's database.") { backup, replace, json }
        );
        command.SetAction(parsed =>
        {
            var signIn = new SignIn(parsed, terminal);
            (DataFolder folder, string path) = (signIn.Folder, Restoration.Locate(parsed.GetRequiredValue(backup)));
            using IDisposable claim = folder.Claim();
            bool hadData = Database.ExistsIn(folder.Path);
            Actor who = (hadData ? Authorise(signIn, parsed.GetValue(replace)) : null)
                ?? (signIn.Recovery is null ? SignIn.SystemUser : Actor.RecoveryKeyHolder);
            var restoration = Restoration.Prepare(who, path, folder.Path, signIn.Recovery, TimeProvider.System);
            StationSettings.TakeOver(path, folder);
            restoration.Commit();
            Verification found = restoration.Found;
            terminal.Error.Write(found.AuditFlaw is { } flaw ? $"warning: {flaw}.\n" : "");
            terminal.Print(
                parsed.GetValue(json),
                new
                {
                    Backup = path,
                    found.Patients,
                    found.Sessions,
                    SetAside = hadData ? restoration.SetAsideAs : null,
                },
                $"Restored {path}. Patients: {found.Patients}. Sessions: {found.Sessions}.{(hadData ? $" The data before it is in {restoration.SetAsideAs}." : "")}"
            );
        });
        return command;
    }

    /// <summary>Who may replace the present database; null if it does not open, and so has no staff to ask.</summary>
    private static Actor? Authorise(SignIn signIn, bool mayReplace)
    {
        Database present;
        try
        {
            present = Database.Open(signIn.Folder.Path);
        }
        catch (BadInputException)
        {
            return null;
        }

        using (present)
        {
            if (Verification.FileIsDamaged(present))
            {
                return null;
            }

            if (!mayReplace)
            {
                throw new BadInputException(
                    signIn.Folder.Path,
                    "it holds a sound database",
                    "Add --replace, or choose a new folder with --data"
                );
            }

            Actor actor = signIn.Admit(
                present,
                Role.Administrator,
                signIn.Recovery is { } key && Keyring.Accepts(signIn.Folder.Path, key)
            );
            present.Audit.Add(actor, AuditAction.Restore, "this database is to be set aside");
            return actor;
        }
    }
}
