using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Tasks;

namespace ScreeningKiosk.Screens;

internal static class ProtocolChoice
{
    /// <summary>The protocols in a row, with the chosen one's tasks below.</summary>
    public static Protocol Draw(Ui ui, Box box, Phrase label, Protocol chosen)
    {
        ui.Text(chosen.Summary, new Box(box.Left, box.Bottom + 2, box.Width, 8), Ui.Hint);
        return ui.Options(box, label, chosen, [.. Protocol.All.Select(each => (each, Phrase.Verbatim(each.Name)))]);
    }
}
