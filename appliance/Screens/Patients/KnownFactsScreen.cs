using ScreeningKiosk.Reports.Drawing;

namespace ScreeningKiosk.Screens;

/// <summary>What the clinician already knows. A question that is left alone stays unknown, and a second touch takes an answer back.</summary>
/// <param name="askDate">Gets the date so far, and what to do with a new one.</param>
internal sealed class KnownFactsScreen(
    KnownFacts known,
    Action<DateOnly?, Action<DateOnly?>> askDate,
    Action<KnownFacts> done,
    Action back
) : IScreen
{
    public void Frame(Ui ui)
    {
        static Box Cell(int row, int column) => new Box(20, 58 + 42 * row, 360, 22).Column(column, 2, gap: 10);
        ui.Heading("What is already known");
        ui.Text("All of this is optional. Left and right are the patient's own.", new Box(20, 37, 360, 8), Ui.Hint);
        known = known with
        {
            DominantHand = Optional(
                ui,
                Cell(0, 0),
                "Dominant hand",
                known.DominantHand,
                (HandUsed.Left, "Left"),
                (HandUsed.Right, "Right")
            ),
            WeakSide = SideOf(ui, Cell(0, 1), "Weak side of the body", known.WeakSide),
            Aphasia = Optional(ui, Cell(1, 0), "Aphasia", known.Aphasia, (false, "No"), (true, "Yes")),
            FieldDefect = SideOf(ui, Cell(1, 1), "Known field defect", known.FieldDefect),
            EyePalsy = SideOf(ui, Cell(2, 1), "Eye with a palsy", known.EyePalsy),
        };
        ui.Label("Date of the stroke", Cell(2, 0));
        Phrase date = known.StrokeDate is { } day ? Phrase.Of($"{day:yyyy-MM-dd}") : "Enter the date";
        if (ui.Button(Cell(2, 0), date, ButtonLook.Plain, Icon.Calendar))
        {
            askDate(known.StrokeDate, entered => known = known with { StrokeDate = entered });
        }

        ui.Choices(new Choice("Next", () => done(known), Key.Enter), Choice.Back(back));
    }

    private static Affected SideOf(Ui ui, Box box, Phrase label, Affected chosen) =>
        Optional<Affected>(
            ui,
            box,
            label,
            chosen,
            (Affected.None, "No"),
            (Affected.Left, "Left"),
            (Affected.Right, "Right"),
            (Affected.Both, "Both")
        ) ?? Affected.Unknown;

    private static T? Optional<T>(Ui ui, Box box, Phrase label, T? chosen, params (T Value, Phrase Name)[] options)
        where T : struct
    {
        ui.Label(label, box);
        T? before = chosen;
        foreach ((int index, (T value, Phrase name)) in options.Index())
        {
            bool isChosen = value.Equals(before);
            if (ui.Option(box.Column(index, options.Length, gap: 2), name, isChosen))
            {
                chosen = isChosen ? null : value;
            }
        }

        return chosen;
    }
}
