using System.CommandLine;
using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.App.Commands;

internal static class VerifyCommand
{
    public static Command Create(Terminal terminal)
    {
        var backup = new Argument<string?>("BACKUP")
        {
            Description = "A backup to check in place of the data folder",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var reanalyze = new Option<bool>("--reanalyze")
        {
            Description = "Also check that each recording still gives its stored result",
        };
        Option<bool> json = SharedOptions.Json();
        Command command = SignIn.AddOptions(
            new("verify", "Reads every page, recording and audit entry, and says whether all is whole.")
            {
                backup,
                reanalyze,
                json,
            }
        );
        int Verify(Database database, ParseResult parsed)
        {
            var found = Verification.Of(database);
            string[] problems =
            [
                .. found.Problems,
                .. parsed.GetValue(reanalyze) && found.Damage.Count == 0
                    ? new Archive(database, Installed.Tasks)
                        .RunsThatDiffer()
                        .Select(run => $"run {run} no longer gives its stored result")
                    : [],
            ];
            string? head = found.Damage.Count == 0 ? database.Audit.Head : null;
            terminal.Print(
                parsed.GetValue(json),
                new
                {
                    Ok = problems.Length == 0,
                    found.Patients,
                    found.Sessions,
                    found.Runs,
                    AuditHead = head,
                    Problems = problems,
                },
                problems.Length == 0
                    ?
                    [
                        $"All is whole. Patients: {found.Patients}. Sessions: {found.Sessions}. Recordings: {found.Runs}.",
                        $"Last audit entry: {head}",
                    ]
                    :
                    [
                        .. problems.Select(problem => $"FAIL  {problem}."),
                        "Keep the files as they are. An earlier backup may be whole.",
                    ]
            );
            return problems.Length == 0 ? CommandLine.Done : CommandLine.Failed;
        }

        command.SetAction(parsed =>
        {
            var signIn = new SignIn(parsed, terminal);
            if (parsed.GetValue(backup) is not { } given)
            {
                using OpenData data = signIn.Open(Role.Administrator);
                return Verify(data.Database, parsed);
            }

            string scratch = Directory.CreateTempSubdirectory("kiosk-verify-").FullName;
            try
            {
                using Database copy = Restoration.OpenCopy(
                    Restoration.Locate(given),
                    scratch,
                    signIn.Recovery,
                    TimeProvider.System
                );
                signIn.Admit(copy, Role.Administrator, signIn.Recovery is not null);
                return Verify(copy, parsed);
            }
            finally
            {
                Directory.Delete(scratch, recursive: true);
            }
        });
        return command;
    }
}
