using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Screens;

/// <summary>Where results go, what waits, and the sessions that need an administrator.</summary>
internal sealed class OutboxFlow(
    ScreenStack stack,
    Outbox outbox,
    Archive archive,
    OutboxService service,
    HospitalSetup setup,
    ConnectionTestFlow test,
    IClock clock
)
{
    public static readonly Phrase Title = "Hospital record";

    private const double RefreshMs = 1000;

    public void Begin() => stack.Load(Title, _ => outbox.Status(), PanelOf);

    private static void Draw(Ui ui, OutboxStatus status)
    {
        var card = new Box(20, 42, 360, 24);
        ui.Card(card);
        Phrase place = (status.Server ?? status.Folder) is { } address
            ? Phrase.Verbatim(address)
            : "There is none. Results stay on this station.";
        ui.Paragraph(place, card.Inset(4, 1), Ui.Body, inMiddle: true);
        (Phrase Name, int Count, bool IsTrouble)[] counts =
        [
            ("Sent", status.Sent, false),
            ("Waiting", status.Waiting.Count, false),
            ("Held", status.Held.Count, true),
            ("Rejected", status.Rejected.Count, true),
        ];
        foreach ((int index, (Phrase name, int count, bool isTrouble)) in counts.Index())
        {
            Box tile = new Box(20, 72, 360, 36).Column(index, counts.Length, gap: 5);
            ui.Card(tile);
            TextStyle style = Ui.Title.Centred.In(isTrouble && count > 0 ? Palette.Alert : Palette.Ink);
            ui.Text($"{count}", tile with { Top = 76, Height = 16 }, style);
            ui.Text(name, tile with { Top = 94, Height = 9 }, Ui.Hint.Strong.Centred);
        }

        if (status.Problem is not null)
        {
            ui.Paragraph(Phrase.Message($"{status.Problem}."), new Box(20, 114, 360, 40), Ui.Hint.Strong.In(Palette.Alert));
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
            if (
                status.Held.Count + status.Rejected.Count > 0
                && ui.Button(new Box(110, 159, 180, 24), "See what was not sent", primary: true)
            )
            {
                ui.DropInput();
                stack.Load(Title, _ => outbox.Status(), ListOf);
            }
        }

        void SendAgain() => stack.Run(Title, _ => archive.Outbox.RetryStuck(), service.Wake);

        bool IsSet() => (status.Server ?? status.Folder) is not null;

        return new PanelScreen(
            Title,
            DrawFresh,
            new Choice("Send again now", SendAgain, IsOffered: IsSet),
            new Choice("Test the connection", test.Begin, IsOffered: IsSet),
            new Choice("Change", setup.Menu),
            Choice.Back(stack.Pop)
        )
        {
            Role = Role.Administrator,
        };
    }

    private ListScreen ListOf(OutboxStatus status)
    {
        IEnumerable<Choice> held = status.Held.Select(item => new Choice($"Session {item.Session}: held", () =>
            Show(item.Session, item.Reason, item)
        ));
        IEnumerable<Choice> rejected = status.Rejected.Select(item => new Choice($"Session {item.Session}: rejected", () =>
            Show(item.Session, item.Reason, held: null)
        ));
        Choice[] all = [.. held, .. rejected];
        return new ListScreen(all.Length > 0 ? "Not sent" : "Nothing is held or rejected", all, stack.Pop)
        {
            Role = Role.Administrator,
        };
    }

    private void Show(long session, string reason, HeldSession? held)
    {
        SessionInfo Read(Actor by)
        {
            archive.Audit.Add(by, AuditAction.View, held is null ? "rejected session" : "held session", session: session);
            return archive.Required(session);
        }

        void Queued()
        {
            service.Wake();
            stack.Pop();
        }

        void SendAgain() => stack.Run(Title, _ => archive.Outbox.Add(session), Queued);

        void SetAside() => stack.Run(Title, by => outbox.SetAside(by, session), stack.Pop);

        stack.Run(Title, Read, info =>
            stack.Push(new UnsentScreen(info, reason, held?.OnServer, SendAgain, SetAside, stack.Pop))
        );
    }
}
