using ScreeningKiosk.Exchange.Fhir;
using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Screens;
using ScreeningKiosk.Station;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>The hospital's FHIR server, and what waits for it.</summary>
internal sealed class OutboxFlow(Workstation bench, Action<IScreen> show, Action back)
{
    private const int MostRejectedShown = 4;
    private const double RefreshMs = 1000;

    private Outbox Outbox => bench.Clinic.Outbox;

    public void Begin()
    {
        (OutboxStatus status, double readMs) = (Outbox.Status(), bench.Clock.NowMs);
        void Draw(Ui ui)
        {
            (status, readMs) = ui.NowMs - readMs < RefreshMs ? (status, readMs) : (Outbox.Status(), ui.NowMs);
            var card = new Box(20, 42, 360, 24);
            ui.Card(card);
            ui.Paragraph(
                status.Server is { } address ? Phrase.Verbatim(address) : "There is none. Results stay on this station.",
                card.Inset(4, 1),
                Ui.Body,
                inMiddle: true
            );
            ui.Text(
                $"Sent: {status.Sent}. Waiting: {status.Waiting.Count}. Rejected: {status.Rejected.Count}.",
                new Box(20, 72, 360, 10),
                Ui.Body.Strong
            );
            ui.Paragraph(
                Phrase.Verbatim(status.Problem is null ? "" : $"{status.Problem}."),
                new Box(20, 86, 360, 14),
                Ui.Hint.Strong.In(Palette.Alert)
            );
            foreach ((int index, RejectedSession item) in status.Rejected.Take(MostRejectedShown).Index())
            {
                ui.Paragraph(
                    $"Session {item.Session} was rejected: {item.Reason}",
                    new Box(20, 102 + 21 * index, 360, 20),
                    Ui.Hint.In(Palette.Ink)
                );
            }
        }

        void SendNow()
        {
            bench.Clinic.Archive.Outbox.RetryRejected();
            bench.Caretaker.Wake();
        }

        show(
            new PanelScreen(
                "Hospital server",
                Draw,
                new Choice("Send again now", SendNow, Key.Enter, () => status.Server is not null),
                new Choice("Change", Edit),
                new Choice("Stop sending", () => Set(null), IsOffered: () => status.Server is not null),
                Choice.Back(back)
            )
        );
    }

    private void Set(FhirServer? server)
    {
        Outbox.SetServer(bench.Actor, server);
        bench.Caretaker.Wake();
        Begin();
    }

    private void Edit()
    {
        FhirServer? now = Outbox.Server;
        TextField address = new("FHIR address", FieldKind.Address, FhirServer.LongestAddress, now?.Address ?? "https://");
        TextField system = new("System of patient IDs", FieldKind.Address, FhirServer.LongestAddress, now?.PatientIdSystem ?? "");
        TextField token = new("Token", FieldKind.Address, FhirServer.LongestToken);
        (TextField, Phrase)? Submit()
        {
            try
            {
                Set(new FhirServer(address.Text.Trim(), token.Text.Trim(), system.Text.Trim(), now?.Authority).Checked());
                return null;
            }
            catch (BadInputException refusal)
            {
                return (address, Phrase.Verbatim(refusal.Message));
            }
        }

        show(
            new FormScreen(
                "Hospital server",
                "The hospital's IT department has all three. New sessions are sent from now on.",
                [address, system, token],
                Submit,
                Begin
            )
            {
                Accept = "Save",
            }
        );
    }
}
