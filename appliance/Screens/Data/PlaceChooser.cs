namespace ScreeningKiosk.Screens;

/// <summary>The drives that are plugged in. It can wait for a network.</summary>
internal delegate string[] DriveList();

/// <summary>Chooses a drive or a folder without a file browser. Its screens are closed before the place is handed on.</summary>
internal sealed class PlaceChooser(ScreenStack stack, DriveList drives)
{
    private const int LongestPath = 240;

    /// <summary>For a technician: a drive, or the one folder that the administrator allows.</summary>
    public void AskForReport(Phrase title, string? allowed, Action<string> accept)
    {
        Action<string> choose = Closing(accept);
        if (allowed is null)
        {
            Show(title, choose, [], "An administrator can also allow a folder, in the set-up.");
        }
        else
        {
            Show(title, choose, [new Choice(Phrase.Verbatim(allowed), () => choose(allowed), Key.Enter)]);
        }
    }

    /// <param name="ownDisk">A folder that is offered as the station's own disk; null for none.</param>
    public void Ask(Phrase title, Action<string> accept, string? ownDisk = null)
    {
        Action<string> choose = Closing(accept);
        List<Choice> others = [new("Another folder", () => Type(title, choose))];
        if (ownDisk is not null)
        {
            others.Add(new("On this station's own disk", () => choose(ownDisk)));
        }

        Show(title, choose, others);
    }

    private Action<string> Closing(Action<string> accept)
    {
        Action leave = stack.Mark();
        return place =>
        {
            leave();
            accept(place);
        };
    }

    private void Show(Phrase title, Action<string> choose, List<Choice> others, Phrase? hint = null)
    {
        Choice For(string drive) => new(Phrase.Verbatim(drive), () => choose(drive));

        var again = new Choice("Look again for a USB drive", stack.Reload);
        stack.Load(
            title,
            _ => drives(),
            found => new ListScreen(title, [.. found.Select(For), .. others, again], stack.Pop) { Hint = hint }
        );
    }

    private void Type(Phrase title, Action<string> choose)
    {
        var field = new TextField("Folder", FieldKind.Address, LongestPath);
        void Submit(FormScreen form)
        {
            string path = field.Text.Trim();
            stack.Run(
                title,
                _ => Path.IsPathRooted(path) && Directory.Exists(path),
                exists =>
                {
                    if (exists)
                    {
                        choose(Path.GetFullPath(path));
                    }
                    else
                    {
                        form.Refuse(field, "There is no such folder.");
                    }
                }
            );
        }

        stack.Push(
            new FormScreen(title, "The full path of a folder, such as one on the hospital's network.", [field], Submit, stack.Pop)
        );
    }
}
