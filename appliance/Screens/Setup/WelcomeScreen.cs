using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Screens;

/// <summary>The first screen of a new station.</summary>
/// <param name="drawOptions">Gets the row for what must be chosen before anything can be read.</param>
internal sealed class WelcomeScreen(Action<Ui, Box> drawOptions, params Choice[] choices) : IScreen
{
    private static readonly (Icon Icon, Phrase Title, Phrase Text)[] Promises =
    [
        (Icon.Target, "Short tasks", "Trail Making and visual search, by touch or with an eye tracker."),
        (Icon.Page, "One page to read", "It says why a patient is slow, and what the data cannot tell."),
        (Icon.Lock, "Kept here", "Records are encrypted, and go only where you send them."),
    ];

    public Role Role => Role.Administrator;

    public void Frame(Ui ui)
    {
        ui.Text("Welcome to ScreeningKiosk", new Box(20, 28, 360, 16), Ui.Title);
        ui.Text(
            "A screening aid, not a certified medical device. It does not diagnose.",
            new Box(20, 45, 360, 9),
            Ui.Item.In(Palette.Muted)
        );
        foreach ((int index, (Icon icon, Phrase title, Phrase text)) in Promises.Index())
        {
            Box card = new Box(20, 62, 360, 68).Column(index, Promises.Length, Grid.Gap);
            ui.Card(card);
            ui.Emblem(icon, card.Left + 16, card.Top + 16, 9, Palette.Accent, Palette.AccentWash);
            var line = new Box(card.Left + 7, card.Top + 29, card.Width - 14, 10);
            ui.Text(title, line, Ui.Body.Strong);
            ui.Paragraph(text, line with { Top = line.Bottom + 1, Height = 24 }, Ui.Hint);
        }

        drawOptions(ui, new Box(20, 148, 360, 22));
        ui.Text(Language.NotReviewed, new Box(20, 172, 360, 8), Ui.Hint);
        ui.Choices(choices);
    }
}
