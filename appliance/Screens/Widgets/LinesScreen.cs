using ScreeningKiosk.Reports.Drawing;

namespace ScreeningKiosk.Screens;

/// <summary>A long list to read, a page at a time.</summary>
internal sealed class LinesScreen(Phrase title, Phrase hint, IReadOnlyList<Phrase> lines, params Choice[] choices) : IScreen
{
    private const int Rows = 10;
    private const double RowUnits = 13;

    private int first;

    public void Frame(Ui ui)
    {
        ui.Heading(title);
        ui.Paragraph(hint, new Box(20, 37, 360, 14), Ui.Hint.Strong.In(Palette.Caution));
        ui.Card(new Box(20, 52, 360, Rows * RowUnits + 4));
        foreach ((int index, Phrase line) in lines.Skip(first).Take(Rows).Index())
        {
            ui.Paragraph(line, new Box(24, 54 + index * RowUnits, 352, RowUnits), Ui.Hint.In(Palette.Ink), inMiddle: true);
        }

        ui.Choices([.. choices, new Choice("More", TurnPage, IsOffered: () => lines.Count > Rows)]);
    }

    private void TurnPage() => first = first + Rows < lines.Count ? first + Rows : 0;
}
