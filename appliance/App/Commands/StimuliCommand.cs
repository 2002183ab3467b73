using System.CommandLine;
using ScreeningKiosk.Exchange.Tables;
using ScreeningKiosk.Research.AdaptiveSearch;
using ScreeningKiosk.Research.Stimuli;

namespace ScreeningKiosk.App.Commands;

internal static class StimuliCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "Pictures, with a subfolder for each of up to four classes" };
        var creatures = new Option<bool>("--creatures") { Description = "Instead, write the built-in creatures into a new DIR" };
        Option<bool> json = SharedOptions.Json();
        var command = new Command("stimuli", "For research: makes a folder of pictures into a space for adaptive search.")
        {
            folder,
            creatures,
            json,
        };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(folder);
            if (path.Length == 0)
            {
                throw new BadInputException("DIR", "the folder's name is empty", "Name a folder");
            }

            (StimulusSpace space, string outcome) = parsed.GetValue(creatures)
                ? WriteCreatures(path, terminal.Error)
                : MakeSpace(path, terminal.Error);
            int[] classes = [.. space.Classes.Distinct().Select(members => members.Count)];
            int axes = space.Classes[0][0].Point.Length;
            terminal.Print(
                parsed.GetValue(json),
                new
                {
                    Space = space.Name,
                    Axes = axes,
                    Classes = classes,
                    Research = true,
                },
                outcome,
                $"Space {space.Name}. Axes: {axes}. Pictures in each class: {string.Join(", ", classes)}."
            );
        });
        return command;
    }

    /// <summary>True if there was something to compute.</summary>
    public static bool UpdateSpace(string folder, TextWriter error)
    {
        using var bar = ProgressBar.On(error, "Making the space");
        return SiftSpace.IsNeededFor(folder) && SiftSpace.Update(folder, bar);
    }

    private static (StimulusSpace, string) MakeSpace(string folder, TextWriter error)
    {
        if (!SiftSpace.IsNeededFor(folder))
        {
            // Loading finds a missing or damaged picture, which the table cannot.
            return (PictureSpace.Load(folder), $"The folder's own {DistanceTable.FileName} is used, so nothing was computed.");
        }

        bool isNew = UpdateSpace(folder, error);
        StimulusSpace space = PictureSpace.Read(folder);
        string saved = Path.Combine(folder, SavedSpace.FileName);
        return (space, isNew ? $"Wrote {saved}." : $"{saved} is up to date.");
    }

    private static (StimulusSpace, string) WriteCreatures(string folder, TextWriter error)
    {
        using var bar = ProgressBar.On(error, "Drawing the creatures");
        Creatures.WriteFiles(folder, bar);
        return (Creatures.Space, $"Wrote the creatures into {folder}.");
    }
}
