using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Screens;

/// <summary>Acts on a right PIN, or says why not.</summary>
internal delegate void PinAttempt(StaffMember member, string pin, Action<Phrase> refuse);

/// <summary>A name and a PIN, by touch or keyboard. Tab picks the next name.</summary>
internal sealed class SignInScreen(Phrase title, IReadOnlyList<StaffMember> staff, PinAttempt attempt, Choice other) : IScreen
{
    private const int Rows = 5;

    private static readonly (string Label, KeyPress Press)[] Keypad =
    [
        .. "123456789".Select(digit => ($"{digit}", new KeyPress(Key.Text, $"{digit}"))),
        ("←", new KeyPress(Key.Backspace)),
        ("0", new KeyPress(Key.Text, "0")),
        ("✓", new KeyPress(Key.Enter)),
    ];

    private readonly TextField pin = new("PIN", FieldKind.Pin, StaffMember.LongestPin);
    private int chosen;
    private Phrase problem = "";

    public Role Role => Role.Anyone;

    public void Frame(Ui ui)
    {
        ui.Heading(title);
        DrawNames(ui);
        DrawKeypad(ui);
        pin.Draw(ui, new Box(220, 48, 140, 21), focused: true);
        ui.Paragraph(problem, new Box(220, 190, 140, 26), Ui.Hint.Strong.In(Palette.Alert));
        if (ui.Button(new Box(40, 192, 72, 26), other.Label, key: other.Key))
        {
            other.Act();
        }
        else if (staff.Count > 0)
        {
            TakeKeys(ui.Input.Keys);
        }
    }

    private static void DrawKeypad(Ui ui)
    {
        foreach ((int index, (string label, KeyPress press)) in Keypad.Index())
        {
            Box cap = new Box(220, 76 + index / 3 * 28, 140, 25).Column(index % 3, 3, gap: 3);
            if (ui.Button(cap, label, primary: press.Key == Key.Enter))
            {
                ui.Input.Keys.Add(press);
            }
        }
    }

    private void TakeKeys(List<KeyPress> keys)
    {
        foreach (KeyPress press in keys)
        {
            pin.Edit(press);
            if (press.Key == Key.Tab)
            {
                chosen = (chosen + 1) % staff.Count;
            }
            else if (press.Key == Key.Enter && pin.Text.Length >= StaffMember.ShortestPin)
            {
                string typed = pin.Text;
                Choose(chosen);
                attempt(staff[chosen], typed, why => problem = why);
                return;
            }
        }
    }

    private void Choose(int index)
    {
        chosen = index;
        problem = "";
        pin.Text = "";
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
                Choose(first + row);
            }
        }

        if (staff.Count > Rows && ui.Button(new Box(118, 192, 72, 26), "More"))
        {
            Choose(first + Rows < staff.Count ? first + Rows : 0);
        }
    }
}
