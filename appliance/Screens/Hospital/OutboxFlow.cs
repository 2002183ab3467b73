using ScreeningKiosk.Exchange.Fhir;
using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Screens;

/// <summary>The hospital's FHIR server, and what waits for it.</summary>
internal sealed class OutboxFlow(ScreenStack stack, Outbox outbox, Archive archive, OutboxService service, IClock clock)
{
    private const int MostRejectedShown = 4;
    private const double RefreshMs = 1000;

    private static readonly Phrase Title = "Hospital server";

    public void Begin() => stack.Load(Title, _ => outbox.Status(), PanelOf);

    private static void Draw(Ui ui, OutboxStatus status)
    {
        var card = new Box(20, 42, 360, 24);
        ui.Card(card);
        Phrase server = status.Server is { } address ? Phrase.Verbatim(address) : "There is none. Results stay on this station.";
        ui.Paragraph(server, card.Inset(4, 1), Ui.Body, inMiddle: true);
        ui.Text(
            $"Sent: {status.Sent}. Waiting: {status.Waiting.Count}. Rejected: {status.Rejected.Count}.",
            new Box(20, 72, 360, 10),
            Ui.Body.Strong
        );
        if (status.Problem is not null)
        {
            ui.Paragraph(Phrase.Verbatim($"{status.Problem}."), new Box(20, 86, 360, 14), Ui.Hint.Strong.In(Palette.Alert));
        }

        foreach ((int index, RejectedSession item) in status.Rejected.Take(MostRejectedShown).Index())
        {
            ui.Paragraph(
                $"Session {item.Session} was rejected: {item.Reason}",
                new Box(20, 102 + 21 * index, 360, 20),
                Ui.Hint.In(Palette.Ink)
            );
        }
    }

    private PanelScreen PanelOf(OutboxStatus status)
    {
        Task reading = Task.CompletedTask;
        double readMs = clock.NowMs;
        void DrawFresh(Ui ui)
        {
            if (reading.IsCompleted && ui.NowMs - readMs >= RefreshMs)
            {
                readMs = ui.NowMs;
                reading = stack.InBackground(() => status = outbox.Status());
            }

            Draw(ui, status);
        }

        void SendAgain() => stack.Run(Title, _ => archive.Outbox.RetryRejected(), service.Wake);

        void Stop() => stack.Run(Title, by => SetServer(by, server: null), stack.Reload);

        return new PanelScreen(
            Title,
            DrawFresh,
            new Choice("Send again now", SendAgain, Key.Enter, () => status.Server is not null),
            new Choice("Change", () => stack.Run(Title, _ => outbox.Server, Edit)),
            new Choice("Stop sending", Stop, IsOffered: () => status.Server is not null),
            Choice.Back(stack.Pop)
        )
        {
            Role = Role.Administrator,
        };
    }

    private void SetServer(Actor by, FhirServer? server)
    {
        outbox.SetServer(by, server);
        service.Wake();
    }

    private void Edit(FhirServer? now)
    {
        TextField address = new("FHIR address", FieldKind.Address, FhirServer.LongestAddress, now?.Address ?? "https://");
        TextField system = new("System of patient IDs", FieldKind.Address, FhirServer.LongestAddress, now?.PatientIdSystem ?? "");
        TextField token = new("Token", FieldKind.Address, FhirServer.LongestToken);
        void Submit(FormScreen form)
        {
            var server = new FhirServer(address.Text.Trim(), token.Text.Trim(), system.Text.Trim(), now?.Authority);
            stack.Try(
                Title,
                by => SetServer(by, server.Checked()),
                stack.Pop,
                refusal => form.Refuse(address, Phrase.Verbatim(refusal.Message))
            );
        }

        stack.Push(
            new FormScreen(
                Title,
                "The hospital's IT department has all three. New sessions are sent from now on.",
                [address, system, token],
                Submit,
                stack.Pop
            )
            {
                Accept = "Save",
            }
        );
    }
}
