using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Screens;

/// <summary>
/// Asks, for each fact in which earlier visits differ from the record, whether it was wrong then or has changed since.
/// There is no usual answer: a wrong "healthy" spoils the norms, and a healthy control may have had a stroke since.
/// </summary>
internal sealed class PastVisitsScreen(VisitFacts differing, Action<VisitFacts> save, Action back) : IScreen
{
    private static readonly (VisitFacts Fact, Phrase Label)[] Facts =
    [
        (VisitFacts.HealthyControl, "Healthy control"),
        (VisitFacts.Education, "Education (years)"),
        (VisitFacts.Lesion, "Side of the brain with the lesion"),
        (VisitFacts.Known, "What is already known"),
    ];

    private readonly Dictionary<VisitFacts, bool?> wasWrong = Facts
        .Where(each => differing.HasFlag(each.Fact))
        .ToDictionary(each => each.Fact, _ => (bool?)null);

    public void Frame(Ui ui)
    {
        ui.Heading("Earlier visits say something else");
        ui.Text("A correction changes their reports and the station's norms, and is logged.", new Box(20, 38, 360, 9), Ui.Hint);
        foreach ((int index, (VisitFacts fact, Phrase label)) in Facts.Where(each => differing.HasFlag(each.Fact)).Index())
        {
            wasWrong[fact] = ui.Options(
                new Box(20, 58 + 34 * index, 360, 21),
                label,
                wasWrong[fact],
                (true, "It was wrong: correct those visits"),
                (false, "It has changed since: leave them")
            );
        }

        ui.Choices(new Choice("Save", Save, Key.Enter) { IsEnabled = !wasWrong.ContainsValue(null) }, Choice.Back(back));
    }

    private void Save() =>
        save(wasWrong.Where(each => each.Value == true).Aggregate(VisitFacts.None, (all, each) => all | each.Key));
}
