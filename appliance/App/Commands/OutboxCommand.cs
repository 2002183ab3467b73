using System.CommandLine;
using ScreeningKiosk.Exchange.Fhir;
using ScreeningKiosk.Exchange.Text;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.App.Commands;

internal static class OutboxCommand
{
    private const int LongestCertificate = 1 << 16;

    public static Command Create(Terminal terminal)
    {
        var server = new Option<string>("--server")
        {
            Description = "The FHIR server's base address, or none. Its token is asked for",
            HelpName = "URL",
        };
        var idSystem = new Option<string>("--id-system")
        {
            Description = "With --server: the identifier system of the hospital's patient IDs",
            HelpName = "URI",
        };
        var authority = new Option<string>("--authority")
        {
            Description = "With --server: a private certificate authority, in PEM form",
            HelpName = "FILE",
        };
        var add = new Option<long[]>("--add")
        {
            Description = "Queue a stored session, even a simulated one. May be repeated",
            HelpName = "ID",
        };
        var retry = new Option<bool>("--retry") { Description = "Queue the rejected sessions again" };
        var send = new Option<bool>("--send") { Description = "Send what is waiting now. The kiosk does so by itself" };
        Option<bool> json = SharedOptions.Json();
        Command command = SignIn.AddOptions(
            new("outbox", "Shows what waits for the hospital's FHIR server, and sets that server.")
            {
                server,
                idSystem,
                authority,
                add,
                retry,
                send,
                json,
            }
        );
        command.SetAction(parsed =>
        {
            var signIn = new SignIn(parsed, terminal);
            using OpenData data = signIn.Open(Role.Administrator);
            Archive archive = data.Archive;
            var outbox = new Outbox(archive, () => StationSettings.Load(signIn.Folder).Paper);
            if (parsed.GetValue(server) is { } address)
            {
                outbox.SetServer(
                    data.Actor,
                    address == "none"
                        ? null
                        : new FhirServer(
                            address,
                            terminal.AskSecret("Token"),
                            parsed.GetValue(idSystem) ?? outbox.Server?.PatientIdSystem ?? FhirBundle.LocalPatientIds,
                            parsed.GetValue(authority) is { } file ? TextFile.Read(file, Head) : outbox.Server?.Authority
                        )
                );
            }

            Array.ForEach(parsed.GetValue(add) ?? [], id => archive.Outbox.Add(archive.Required(id).Id));
            if (parsed.GetValue(retry))
            {
                archive.Outbox.RetryRejected();
            }

            if (parsed.GetValue(send))
            {
                if (outbox.Server is null)
                {
                    throw new BadInputException("outbox", "no server is set", "Give --server URL");
                }

                outbox.SendAsync(CancellationToken.None).GetAwaiter().GetResult();
            }

            OutboxStatus status = outbox.Status();
            terminal.Print(parsed.GetValue(json), status, Lines(status));
            return parsed.GetValue(send) && (status.Problem is not null || status.Rejected.Count > 0)
                ? CommandLine.Failed
                : CommandLine.Done;
        });
        return command;
    }

    private static string Head(TextReader reader)
    {
        char[] text = new char[LongestCertificate];
        return new string(text, 0, reader.ReadBlock(text));
    }

    private static IEnumerable<string> Lines(OutboxStatus status) =>
        [
            $"Server: {status.Server ?? "none"}. Sent: {status.Sent}. Waiting: {status.Waiting.Count}. Rejected: {status.Rejected.Count}.",
            .. status.Problem is null
                ? (string[])[]
                :
                [
                    $"{status.Problem}.{(status.NotBefore is { } time ? $" It asked for a pause until {time:yyyy-MM-dd HH:mm:ss}." : "")}",
                ],
            .. status.Waiting.Select(session => $"waiting   session {session}"),
            .. status.Rejected.Select(item => $"rejected  session {item.Session}: {item.Reason}"),
        ];
}
