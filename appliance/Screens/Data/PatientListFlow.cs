using ScreeningKiosk.Exchange.Tables;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Screens;

/// <summary>Imports a list of patients, after showing what it would change.</summary>
internal sealed class PatientListFlow(ScreenStack stack, Archive archive, PlaceChooser places, TimeProvider calendar)
{
    private static readonly Phrase Title = "Import a patient list";

    public void Begin()
    {
        Action leave = stack.Mark();
        places.Ask("Where is the list?", place => stack.Run(Title, _ => ListsIn(place), files => Choose(files, leave)));
    }

    private static string[] ListsIn(string place)
    {
        string[] files = Disk.Guard(place, () => Directory.GetFiles(place));
        return
        [
            .. files.Where(file => Path.GetExtension(file).ToLowerInvariant() is ".csv" or ".tsv" or ".txt" or ".xlsx").Order(),
        ];
    }

    private static Phrase Line(PlannedRow row)
    {
        Phrase fate = row.Fate switch
        {
            RowFate.New => "new",
            RowFate.Known => "known",
            _ => "left out",
        };
        return $"{fate}: {row.Describe()}";
    }

    private void Choose(string[] files, Action leave)
    {
        Choice For(string file) =>
            new(Phrase.Verbatim(Path.GetFileName(file)), () => stack.Run(Title, _ => Preview(file, leave), stack.Push));

        if (files.Length == 0)
        {
            stack.Tell(Title, "There is no CSV or Excel file in that place.");
        }
        else
        {
            stack.Push(new ListScreen("Which file?", [.. files.Select(For)], stack.Pop) { Role = Role.Administrator });
        }
    }

    /// <summary>Runs as a job.</summary>
    private LinesScreen Preview(string file, Action leave)
    {
        var list = PatientList.Read(file, calendar.Today(), order: null, codePage: null);
        var plan = new PatientImport(archive, list);
        int added = plan.Count(RowFate.New);
        void Applied()
        {
            leave();
            stack.Tell("Saved", $"New patients: {added}");
        }

        return new LinesScreen(
            $"New: {added}. Known: {plan.Count(RowFate.Known)}. Left out: {plan.Count(RowFate.Conflict)}.",
            Phrase.Verbatim(string.Join(' ', list.Warnings)),
            [.. plan.Rows.OrderBy(row => row.Fate != RowFate.Conflict).Select(Line)],
            new Choice("Add the new patients", () => stack.Run(Title, plan.Apply, Applied), Key.Enter),
            Choice.Back(stack.Pop)
        );
    }
}
