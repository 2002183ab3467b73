using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Screens;

/// <summary>A question with its answers one under another, eight at a time. The one with a key is the usual one.</summary>
internal sealed class ListScreen(Phrase title, Choice[] answers, Action back) : IScreen
{
    private const double RoomUnits = 147;
    private const int Rows = 8;

    private int first;

    public Role Role { get; init; } = Role.Technician;

    public void Frame(Ui ui)
    {
        ui.Heading(title);
        double rowUnits = RoomUnits / Math.Clamp(answers.Length, Rows - 2, Rows);
        Action? chosen = null;
        foreach ((int index, Choice answer) in answers.Skip(first).Take(Rows).Index())
        {
            var row = new Box(80, 42 + index * rowUnits, 240, rowUnits - 3);
            if (ui.Button(row, answer.Label, primary: answer.Key is not null, answer.Key))
            {
                chosen = answer.Act;
            }
        }

        ui.Choices(
            Choice.Back(() => chosen = back),
            new Choice(
                "More",
                () => first = first + Rows < answers.Length ? first + Rows : 0,
                IsOffered: () => answers.Length > Rows
            )
        );
        chosen?.Invoke();
    }
}
