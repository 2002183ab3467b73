using System.CommandLine;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.App.Commands;

internal enum Role
{
    Technician,
    Administrator,
}

/// <summary>The door to the clinic's data for commands: the same staff, PINs and lock-out as on the screens.</summary>
internal sealed class SignIn(ParseResult parsed, Terminal terminal)
{
    private const string UserName = "--user";
    private const string RecoveryName = "--recovery-key";

    public DataFolder Folder { get; } = SharedOptions.DataFolderOf(parsed);

    /// <summary>Asked for once, and only with the option.</summary>
    public RecoveryKey? Recovery =>
        field ??= parsed.GetValue<bool>(RecoveryName)
            ? RecoveryKey.Parse(terminal.AskSecret("Recovery key"))
                ?? throw new BadInputException(RecoveryName, "that is no recovery key", "Give its six groups of four characters")
            : null;

    /// <summary>For the audit log, where there is no staff to sign in.</summary>
    public static string SystemUser => $"(system user {Environment.UserName})";

    public static Command AddOptions(Command command)
    {
        command.Options.Add(
            new Option<string>(UserName)
            {
                Description = "Who signs in. The PIN is asked for, or read from standard input",
                HelpName = "NAME",
            }
        );
        command.Options.Add(
            new Option<bool>(RecoveryName)
            {
                Description = "Use the recovery key, which is asked for or read from standard input",
            }
        );
        return command;
    }

    public Database Open(Role role) =>
        Database.ExistsIn(Folder.Path)
            ? OpenOrCreate(role)
            : throw new BadInputException(Folder.Path, "there is no database in it", "Choose the data folder with --data");

    public Database OpenOrCreate(Role role)
    {
        var database = Database.Open(Folder.Path, Recovery);
        try
        {
            Admit(database, role, Recovery is not null);
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    /// <summary>A folder whose set-up has not been done has no staff, and is open to its owner, as the first start is.</summary>
    public void Admit(Database database, Role role, bool hasRecoveryKey)
    {
        var staff = new StaffStore(database);
        if (hasRecoveryKey || staff.All().Count == 0)
        {
            database.Audit.Actor = hasRecoveryKey ? AuditLog.ByRecoveryKey : SystemUser;
            database.Audit.Add(AuditAction.SignIn, parsed.CommandResult.Command.Name);
            return;
        }

        string needed = role == Role.Administrator ? "an administrator" : "a member of staff";
        BadInputException Refuse(string cause, string remedy) => new(Folder.Path, cause, remedy);
        string name = parsed.GetValue<string>(UserName)
            ?? throw Refuse($"this needs {needed} to sign in", $"Add {UserName} NAME, and give the PIN when asked");
        StaffMember member = staff.All().Find(each => each.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw Refuse("nobody on the staff has that name", "Give a name from the sign-in screen");
        if (!staff.Accepts(member, terminal.AskSecret("PIN"), database.Calendar.GetUtcNow()))
        {
            throw staff.WaitS(member, database.Calendar.GetUtcNow()) is > 0 and var waitS
                ? Refuse("there were too many wrong PINs", $"Wait {waitS} seconds")
                : Refuse("the PIN is wrong", "Try again, or ask an administrator for a new one");
        }

        database.Audit.Actor =
            role == Role.Technician || member.IsAdministrator
                ? member.Name
                : throw Refuse($"this needs {needed}", "Ask one to sign in");
    }
}
