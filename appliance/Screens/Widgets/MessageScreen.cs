using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Screens;

/// <summary>A title, a few lines, which may change, and a row of buttons.</summary>
internal sealed class MessageScreen(Phrase title, Func<Phrase> text, params Choice[] choices) : IScreen
{
    public MessageScreen(Phrase title, Phrase text, params Choice[] choices)
        : this(title, () => text, choices) { }

    public Role Role { get; init; } = Role.Technician;

    public void Frame(Ui ui)
    {
        ui.Text(title, new Box(30, 58, 340, 16), Ui.Title.Centred);
        ui.Paragraph(text(), new Box(60, 84, 280, 96), Ui.Body.Centred);
        ui.Choices(choices);
    }
}
