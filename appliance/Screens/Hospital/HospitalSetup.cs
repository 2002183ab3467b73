using System.Text;
using ScreeningKiosk.Exchange.Fhir;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Screens;

/// <summary>Chooses where results go, and hands out the station's public key.</summary>
internal sealed class HospitalSetup(
    ScreenStack stack,
    Outbox outbox,
    Database database,
    OutboxService service,
    PlaceChooser places,
    ConnectionTestFlow test
)
{
    private const string KeyFile = "screening-kiosk-public-key.json";

    private static readonly Phrase Title = OutboxFlow.Title;

    private readonly HospitalSettings settings = outbox.Settings;

    public void Menu()
    {
        Action leave = stack.Mark();
        void Saved()
        {
            service.Wake();
            leave();
        }

        stack.Load(Title, _ => (settings.Server, settings.Folder), now => MenuOf(now.Server, now.Folder, Saved));
    }

    private ListScreen MenuOf(FhirServer? server, ReportFolder? folder, Action saved)
    {
        var form = new ServerForm(stack, settings, saved);
        List<Choice> choices =
        [
            new("FHIR server", () => form.Begin(server)),
            new("Network folder", () => places.Ask("Network folder", path => AskPattern(path, folder?.Pattern, saved))),
            new("Save the public key", () => places.Ask("Save the public key", SavePublicKey)),
        ];
        if (server is not null)
        {
            choices.Add(new("Document type", () => form.AskDocumentType(server)));
            choices.Add(
                new("Certificate authority", () =>
                    places.Ask("Where is the certificate?", place => FindCertificates(place, server, saved))
                )
            );
        }

        if (server?.ClientId is not null)
        {
            choices.Add(new("New key pair", AskToReplaceKeys));
        }

        if (server is not null || folder is not null)
        {
            choices.Add(Choice.Dangerous("Stop sending", () => stack.Run(Title, settings.StopSending, saved)));
        }

        return new ListScreen("Where results go", [.. choices], stack.Pop) { Role = Role.Administrator };
    }

    private void AskPattern(string path, string? now, Action saved)
    {
        var pattern = new TextField("Name of a report's file", FieldKind.Address, NamePattern.Longest, now ?? NamePattern.Usual);
        // The test tells if the folder is only the empty place of a drive that is not connected.
        void Saved()
        {
            saved();
            test.Begin();
        }

        void Submit(FormScreen form) =>
            stack.Try(
                Title,
                by => settings.SetFolder(by, ReportFolder.Choose(path, pattern.Text, database.Folder, settings.Folder)),
                Saved,
                refusal => form.Refuse(pattern, Phrase.Message(refusal.Message))
            );

        Phrase hint = $"These are filled in: {NamePattern.Fields}. New sessions are sent from now on.";
        stack.Push(new FormScreen("Network folder", hint, [pattern], Submit, stack.Pop) { Accept = "Save" });
    }

    private void SavePublicKey(string place)
    {
        string path = Path.Combine(place, KeyFile);
        stack.Run(
            Title,
            _ => OutputFile.Write(path, Encoding.UTF8.GetBytes(settings.Keys().PublicKeySet())),
            () =>
                stack.Tell(
                    "The public key is saved",
                    $"Give this file to the hospital's IT department. It holds no secret.\n\n{path}"
                )
        );
    }

    private void AskToReplaceKeys() =>
        stack.Push(
            new MessageScreen(
                "New key pair",
                "Nothing can be sent until the hospital has registered the new public key.",
                Choice.Dangerous("Replace the keys", () => stack.Run(Title, settings.ReplaceKeys, stack.Pop)),
                Choice.Back(stack.Pop)
            )
        );

    private void FindCertificates(string place, FhirServer server, Action saved)
    {
        void Trust(string? file) =>
            stack.Run(
                Title,
                by => settings.SetServer(by, server with { Authority = file is null ? null : FhirServer.ReadAuthority(file) }),
                saved
            );

        void Choose(string[] files)
        {
            IEnumerable<Choice> certificates = files
                .Where(file => Path.GetExtension(file).ToLowerInvariant() is ".pem" or ".crt" or ".cer")
                .Order()
                .Select(file => new Choice(Phrase.Verbatim(Path.GetFileName(file)), () => Trust(file)));
            var usual = new Choice("None: trust the usual authorities", () => Trust(file: null));
            stack.Push(new ListScreen("Which file?", [.. certificates, usual], stack.Pop) { Role = Role.Administrator });
        }

        stack.Run(Title, _ => Disk.Guard(place, () => Directory.GetFiles(place)), Choose);
    }
}
