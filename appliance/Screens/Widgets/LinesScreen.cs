using ScreeningKiosk.Reports.Drawing;

namespace ScreeningKiosk.Screens;

/// <summary>A long list to read, a page at a time.</summary>
/// <param name="read">Gives up to a count of lines, from a first one.</param>
internal sealed class LinesScreen(Phrase title, Phrase hint, Func<int, int, Phrase[]> read, params Choice[] choices) : IScreen
{
    private const int Rows = 10;
    private const double RowUnits = 13;

    private int first;
    private Phrase[] page = read(0, Rows + 1);

    public void Frame(Ui ui)
    {
        ui.Heading(title);
        ui.Paragraph(hint, new Box(20, 37, 360, 14), Ui.Hint.Strong.In(Palette.Caution));
        ui.Card(new Box(20, 52, 360, Rows * RowUnits + 4));
        foreach ((int index, Phrase line) in page.Take(Rows).Index())
        {
            ui.Paragraph(line, new Box(24, 54 + index * RowUnits, 352, RowUnits), Ui.Hint.In(Palette.Ink), inMiddle: true);
        }

        void Turn()
        {
            first = page.Length > Rows ? first + Rows : 0;
            page = read(first, Rows + 1);
        }

        ui.Choices([.. choices, new Choice("More", Turn, IsOffered: () => page.Length > Rows || first > 0)]);
    }
}
