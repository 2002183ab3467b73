using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Screens;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>Showing a new recovery key, and asking for one.</summary>
internal sealed class RecoveryFlow(Action<IScreen> show)
{
    private const int LongestTyped = 40;

    /// <summary>The key takes effect only once it has been typed back, which proves that the paper is right.</summary>
    public void Make(Actor actor, Database database, Action done)
    {
        var key = RecoveryKey.New();
        void Adopt(RecoveryKey typed)
        {
            database.Adopt(actor, typed);
            done();
        }

        void Draw(Ui ui)
        {
            ui.Paragraph(
                "The patients' data is encrypted. If this computer is lost, only this key opens the backups. It also resets an administrator's PIN.",
                new Box(20, 44, 360, 32),
                Ui.Body
            );
            var card = new Box(20, 84, 360, 40);
            ui.Card(card);
            ui.Text(Phrase.Verbatim(key.Text), card.Inset(8, 8), (Ui.Title with { Size = 14 }).Centred);
            ui.Paragraph(
                "Write it down, and lock it away from the station and the backups. It is shown only this once.",
                new Box(20, 134, 360, 22),
                Ui.Body.Strong
            );
            ui.Paragraph(
                database.Keys!.HasRecoveryKey ? "Keep the old key too: the backups made so far need it." : "",
                new Box(20, 162, 360, 22),
                Ui.Body
            );
        }

        void ShowKey() =>
            show(
                new PanelScreen(
                    "Recovery key",
                    Draw,
                    new Choice(
                        "I have written it down",
                        () => Ask("Type it from your paper, to be sure.", key.Equals, Adopt, ShowKey),
                        Key.Enter
                    ),
                    new Choice("Later", done, Key.Escape)
                )
            );
        ShowKey();
    }

    public void Ask(Phrase why, Func<RecoveryKey, bool> fits, Action<RecoveryKey> accept, Action back)
    {
        var field = new TextField("Six groups of four characters", FieldKind.Code, LongestTyped);
        (TextField, Phrase)? Submit()
        {
            if (RecoveryKey.Parse(field.Text) is not { } key || !fits(key))
            {
                return (field, "That is not the recovery key. Check each group.");
            }

            accept(key);
            return null;
        }

        show(new FormScreen("Recovery key", why, [field], Submit, back));
    }
}
