using ScreeningKiosk.Reports.Drawing;

namespace ScreeningKiosk.Screens;

/// <summary>The home screen. It lists nobody until something is typed, since the next patient may be watching.</summary>
/// <param name="register">Gets what was typed.</param>
internal sealed class FindScreen(
    Func<string, int, Task<List<Patient>>> search,
    Action<Patient> test,
    Action<Patient> history,
    Action<string> register,
    Action menu
) : IScreen
{
    private const int Rows = 3;

    private readonly TextField query = new("Find a patient: ID, name or barcode", FieldKind.Code, Patient.LongestName);
    private readonly ScreenKeyboard keyboard = new();
    private (string Query, List<Patient> Patients) found = ("", []);
    private (string Query, Task<List<Patient>> Job)? searching;
    private bool isEntered;

    private string Typed => query.Text.Trim();

    public void Frame(Ui ui)
    {
        keyboard.Draw(ui, new Box(20, 136, 360, 84), query);
        TakeKeys(ui.Input.Keys);
        Search();
        query.Draw(ui, new Box(20, 31, 222, 21), focused: true);

        Action? chosen = DrawFound(ui);
        if (ui.Button(new Box(246, 31, 82, 21), "New patient", primary: found.Patients.Count == 0))
        {
            chosen = () => register(Typed);
        }

        if (ui.Button(new Box(332, 31, 48, 21), "Menu"))
        {
            chosen = menu;
        }

        if (chosen is not null)
        {
            isEntered = false;
            chosen();
        }
        else if (isEntered && found.Query == Typed)
        {
            isEntered = false;
            Enter();
        }
    }

    /// <summary>A scanner's Enter comes before the search has ended, and waits for it.</summary>
    private void TakeKeys(List<KeyPress> keys)
    {
        foreach (KeyPress press in keys.TakeWhile(_ => !isEntered))
        {
            query.Edit(press);
            isEntered = press.Key == Key.Enter && Typed.Length > 0;
            if (press.Key == Key.Escape)
            {
                query.Text = "";
            }
        }
    }

    private void Search()
    {
        if (searching is { Job.IsCompleted: true } done)
        {
            searching = null;
            found = (done.Query, done.Job.GetAwaiter().GetResult());
        }

        if (searching is null && found.Query != Typed)
        {
            searching = (Typed, search(Typed, Rows + 1));
        }
    }

    /// <summary>Only the whole ID is certain enough to pick a patient unseen.</summary>
    private void Enter()
    {
        if (found.Patients.Find(patient => patient.Id.Equals(Typed, StringComparison.OrdinalIgnoreCase)) is { } exact)
        {
            test(exact);
        }
        else if (found.Patients.Count == 0)
        {
            register(Typed);
        }
    }

    private Action? DrawFound(Ui ui)
    {
        if (found.Patients.Count == 0)
        {
            ui.Paragraph(
                found.Query.Length == 0
                    ? "Type or scan to find a returning patient, or register a new one."
                    : "Nobody matches. Check the spelling, or register a new patient.",
                new Box(40, 60, 320, 66),
                Ui.Body.Centred.In(Palette.Muted),
                inMiddle: true
            );
        }
        else if (found.Patients.Count > Rows)
        {
            ui.Text("There are more. Type more of the name.", new Box(20, 127, 360, 8), Ui.Hint);
        }

        Action? chosen = null;
        foreach ((int index, Patient patient) in found.Patients.Take(Rows).Index())
        {
            chosen = DrawRow(ui, new Box(20, 56 + 24 * index, 360, 22), patient) ?? chosen;
        }

        return chosen;
    }

    private Action? DrawRow(Ui ui, Box row, Patient patient)
    {
        ui.Card(row with { Width = 222 });
        ui.Text(Phrase.Verbatim(Names.Shortened(patient.Name)), new Box(row.Left + 4, row.Top + 2, 214, 10), Ui.Body.Strong);
        ui.Text(Names.Identity(patient), new Box(row.Left + 4, row.Top + 12, 214, 8), Ui.Hint);
        Action? chosen = null;
        if (ui.Button(row with { Left = 246, Width = 66 }, "New test", primary: true))
        {
            chosen = () => test(patient);
        }

        if (ui.Button(row with { Left = 316, Width = 64 }, "History"))
        {
            chosen = () => history(patient);
        }

        return chosen;
    }
}
