using ScreeningKiosk.Reports.Drawing;

namespace ScreeningKiosk.Screens;

/// <summary>A name and a PIN, by touch or keyboard. Tab picks the next name.</summary>
/// <param name="attempt">Acts on a right PIN, or says why not.</param>
internal sealed class SignInScreen(
    Phrase title,
    IReadOnlyList<StaffMember> staff,
    Func<StaffMember, string, Phrase?> attempt,
    Choice other
) : IScreen
{
    private const int Rows = 5;
    private const string Keys = "123456789\b0\n";

    private readonly TextField pin = new("PIN", FieldKind.Pin, StaffMember.LongestPin);
    private int chosen;
    private Phrase problem = "";

    public void Frame(Ui ui)
    {
        ui.Heading(title);
        DrawNames(ui);
        foreach ((int index, char key) in Keys.Index())
        {
            Box cap = new Box(220, 76 + index / 3 * 28, 140, 25).Column(index % 3, 3, gap: 3);
            if (
                ui.Button(
                    cap,
                    key == '\b' ? "←"
                        : key == '\n' ? "✓"
                        : $"{key}",
                    primary: key == '\n'
                )
            )
            {
                ui.Input.Keys.Add(
                    key == '\b' ? new KeyPress(Key.Backspace)
                    : key == '\n' ? new KeyPress(Key.Enter)
                    : new KeyPress(Key.Text, $"{key}")
                );
            }
        }

        pin.Draw(ui, new Box(220, 48, 140, 21), focused: true);
        ui.Paragraph(problem, new Box(220, 190, 140, 26), Ui.Hint.Strong.In(Palette.Alert));
        if (ui.Button(new Box(40, 192, 72, 26), other.Label, key: other.Key))
        {
            other.Act();
            return;
        }

        foreach (KeyPress press in ui.Input.Keys)
        {
            pin.Edit(press);
            chosen = press.Key == Key.Tab ? (chosen + 1) % staff.Count : chosen;
            if (press.Key == Key.Enter && pin.Text.Length >= StaffMember.ShortestPin)
            {
                (problem, pin.Text) = (attempt(staff[chosen], pin.Text) ?? "", "");
                break;
            }
        }
    }

    private void DrawNames(Ui ui)
    {
        int first = chosen / Rows * Rows;
        ui.Label("Who are you?", new Box(40, 48, 150, 0));
        foreach ((int row, StaffMember member) in staff.Skip(first).Take(Rows).Index())
        {
            bool isChosen = first + row == chosen;
            if (ui.Button(new Box(40, 48 + row * 28, 150, 25), $"{(isChosen ? "✓ " : "")}{member.Name}", isChosen))
            {
                (chosen, problem, pin.Text) = (first + row, "", "");
            }
        }

        if (staff.Count > Rows && ui.Button(new Box(118, 192, 72, 26), "More"))
        {
            chosen = first + Rows < staff.Count ? first + Rows : 0;
        }
    }
}
