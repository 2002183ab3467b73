using System.Globalization;
using ScreeningKiosk.Reports.Drawing;

namespace ScreeningKiosk.Screens;

internal enum FieldKind
{
    Name,
    Code,
    Address,
    Digits,
    Pin,

    /// <summary>Eight digits, year first, since other orders are read differently from country to country.</summary>
    Date,
    Notes,
}

internal sealed class TextField(Phrase label, FieldKind kind, int longest, string text = "")
{
    private const int MostShown = 500;

    public FieldKind Kind => kind;

    public string Text { get; set; } = text;

    /// <summary>Against the other fields of its row.</summary>
    public double Width { get; init; } = 1;

    public Action<string>? Changed { get; init; }

    public bool WantsCapital =>
        kind == FieldKind.Code
        || (kind == FieldKind.Name && Text is "" or [.., ' ' or '-'])
        || (kind == FieldKind.Notes && Text is "" or [.., '.', ' ']);

    private string Shown =>
        kind switch
        {
            FieldKind.Pin => new string('•', Text.Length),
            FieldKind.Date => string.Concat(Text.Select((digit, index) => index is 4 or 6 ? $"-{digit}" : $"{digit}")),
            _ => Text[Math.Max(0, Text.Length - MostShown)..],
        };

    public void Edit(KeyPress press)
    {
        if (press.Key == Key.Backspace && Text.Length > 0)
        {
            Text = Text[..StringInfo.ParseCombiningCharacters(Text)[^1]];
        }
        else if (press.Key == Key.Text)
        {
            string typed = string.Concat(
                press.Text.Where(c =>
                    kind is FieldKind.Digits or FieldKind.Pin or FieldKind.Date ? char.IsAsciiDigit(c) : !char.IsControl(c)
                )
            );
            Text = Text.Length + typed.Length <= longest ? Text + typed : Text;
        }

        Changed?.Invoke(Text);
    }

    /// <summary>Draws the field with its label above it, and tells whether it was touched. Long text shows its last lines.</summary>
    public bool Draw(Ui ui, Box box, bool focused)
    {
        ui.Label(label, box);
        ui.Painter.Fill(box, Palette.White, 2);
        ui.Painter.Outline(box, focused ? Palette.Accent : Palette.Muted, focused ? 1.1 : 0.35, 2);
        Box inside = box.Inset(4, 1.5);
        TextStyle style = ui.Painter.Measure(Shown, Ui.Body) > inside.Width ? Ui.Body with { Size = 4.2 } : Ui.Body;
        string[] lines = [.. ui.Painter.Wrap(Shown, inside.Width, style).TakeLast((int)(inside.Height / style.LineHeight))];
        double top = kind == FieldKind.Notes ? inside.Top : box.MidY - lines.Length * style.LineHeight / 2;
        double bottom = ui.Painter.Paragraph(string.Join('\n', lines), inside with { Top = top, Width = double.MaxValue }, style);
        if (focused)
        {
            double x = inside.Left + ui.Painter.Measure(lines[^1], style) + 0.6;
            ui.Painter.Line(x, bottom - style.LineHeight, x, bottom, Palette.Accent, 0.5);
        }

        return ui.Clicked(box);
    }
}
