using ScreeningKiosk.Analysis.Norms;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;
using ScreeningKiosk.Tasks;

namespace ScreeningKiosk.Screens;

/// <summary>Shows which healthy controls the norms still need. An administrator can pool them with other stations.</summary>
internal sealed class ControlsFlow(ScreenStack stack, Archive archive, DeviceHub devices, PlaceChooser places, PinPrompts pins)
{
    public static readonly Phrase Title = "Healthy controls";

    private const string FileStart = "controls-";

    private readonly ControlPool pool = new(archive);

    public void Begin() =>
        stack.Load(
            Title,
            _ => (Rows: pool.Census(), Stations: pool.Imports().Count(ControlPool.IsCurrent)),
            found => Screen(found.Rows, found.Stations)
        );

    private static string[] FilesIn(string place) => Disk.Guard(place, () => Directory.GetFiles(place, $"{FileStart}*.csv"));

    private ControlsScreen Screen(List<CensusRow> all, int stations)
    {
        Phrase NameOf(string task) =>
            archive.Tasks.For(task).InstructionsFor(new ProtocolStep(task, Practice: false), devices.Current.Rig).Title;

        CensusRow[] shown = [.. all.DistinctBy(row => row.Task)];
        int elsewhere = all.Except(shown).Select(row => row.Controls).DefaultIfEmpty().Max();
        Phrase others =
            elsewhere == 0
                ? ""
                : Phrase.Of($"Up to {elsewhere} more were tested on other apparatus, and do not count towards these.");
        return new ControlsScreen(
            Array.ConvertAll(shown, row => (NameOf(row.Task), row)),
            $"To add one, answer Yes to Healthy control when you register them. Other stations pooled: {stations}. {others}",
            Choice.Back(stack.Pop),
            new Choice("Save for another station", () => AsAdministrator("Where should the files go?", Export)),
            new Choice("Add another station's", () => AsAdministrator("Where is the list?", ChooseFile))
        );
    }

    private void AsAdministrator(Phrase question, Action<string, Action> then)
    {
        Action leave = stack.Mark();
        pins.AsAdministrator(() => places.Ask(question, place => then(place, leave)));
    }

    private void Export(string place, Action leave)
    {
        string Write(Actor by)
        {
            string path = Path.Combine(place, $"{FileStart}{pool.OwnName}.csv");
            pool.Export(by, path);
            return path;
        }

        stack.Run(Title, Write, path => Saved(leave, Phrase.Verbatim(path)));
    }

    private void ChooseFile(string place, Action leave)
    {
        void Import(string path) =>
            stack.Run(
                Title,
                by => pool.Import(by, path),
                file => Saved(leave, $"Controls added: {file.Controls.Count}. They count for sessions from now on.")
            );

        void Offer(string[] files)
        {
            if (files.Length == 0)
            {
                stack.Tell(Title, "There is no file of controls in that place.");
                return;
            }

            Choice[] choices =
            [
                .. files.Order().Select(path => new Choice(Phrase.Verbatim(Path.GetFileName(path)), () => Import(path))),
            ];
            stack.Push(new ListScreen("Which file?", choices, stack.Pop) { Role = Role.Administrator });
        }

        stack.Run(Title, _ => FilesIn(place), Offer);
    }

    private void Saved(Action leave, Phrase text)
    {
        leave();
        stack.Tell("Saved", text);
    }
}
