using ScreeningKiosk.Reports.Drawing;

namespace ScreeningKiosk.Screens;

/// <summary>The home screen. It lists nobody until something is typed, since the next patient may be watching.</summary>
/// <param name="register">Gets what was typed.</param>
internal sealed class FindScreen(
    Func<string, int, List<Patient>> search,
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

    public static Phrase Identity(Patient patient) =>
        patient.Born is { } born ? Phrase.Of($"ID {patient.Id}, born {born:yyyy-MM-dd}") : Phrase.Of($"ID {patient.Id}");

    public void Frame(Ui ui)
    {
        keyboard.Draw(ui, new Box(20, 136, 360, 84), query);
        ui.Input.Keys.TakeWhile(press => press.Key != Key.Enter).ToList().ForEach(query.Edit);
        query.Text = ui.Took(Key.Escape) ? "" : query.Text;
        string typed = query.Text.Trim();
        found = typed == found.Query ? found : (typed, search(typed, Rows + 1));
        query.Draw(ui, new Box(20, 31, 222, 21), focused: true);
        Action? chosen = ui.Button(new Box(246, 31, 82, 21), "New patient", primary: found.Patients.Count == 0)
            ? () => register(typed)
            : null;
        chosen = ui.Button(new Box(332, 31, 48, 21), "Menu") ? menu : chosen;
        foreach ((int index, Patient patient) in found.Patients.Take(Rows).Index())
        {
            chosen = DrawRow(ui, new Box(20, 56 + 24 * index, 360, 22), patient) ?? chosen;
        }

        if (found.Patients.Count == 0)
        {
            ui.Paragraph(
                typed.Length == 0
                    ? "Type or scan to find a returning patient, or register a new one."
                    : "Nobody matches. Check the spelling, or register a new patient.",
                new Box(40, 60, 320, 66),
                Ui.Body.Centred.In(Palette.Muted),
                inMiddle: true
            );
        }

        ui.Text(found.Patients.Count > Rows ? "There are more. Type more of the name." : "", new Box(20, 127, 360, 8), Ui.Hint);
        if (ui.Took(Key.Enter) && typed.Length > 0)
        {
            // Only the whole ID is certain enough to pick a patient unseen.
            chosen =
                found.Patients.Find(patient => patient.Id.Equals(typed, StringComparison.OrdinalIgnoreCase)) is { } exact
                    ? () => test(exact)
                : found.Patients.Count == 0 ? () => register(typed)
                : null;
        }

        chosen?.Invoke();
    }

    private Action? DrawRow(Ui ui, Box row, Patient patient)
    {
        ui.Card(row with { Width = 222 });
        ui.Text(Phrase.Verbatim(Names.Shortened(patient.Name)), new Box(row.Left + 4, row.Top + 2, 214, 10), Ui.Body.Strong);
        ui.Text(Identity(patient), new Box(row.Left + 4, row.Top + 12, 214, 8), Ui.Hint);
        bool tests = ui.Button(row with { Left = 246, Width = 66 }, "New test", primary: true);
        return ui.Button(row with { Left = 316, Width = 64 }, "History") ? () => history(patient)
            : tests ? () => test(patient)
            : null;
    }
}
