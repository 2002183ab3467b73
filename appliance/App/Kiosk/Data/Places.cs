using ScreeningKiosk.Screens;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>Choosing a drive or a folder without a file browser.</summary>
internal sealed class Places(Func<string[]> drives, Action<IScreen> show)
{
    private const int LongestPath = 240;

    public static string[] PluggedIn() =>
        [
            .. DriveInfo
                .GetDrives()
                .Where(drive =>
                    OperatingSystem.IsWindows()
                        ? drive is { DriveType: DriveType.Removable or DriveType.Network, IsReady: true }
                        : drive.Name.Split('/') is ["", "media", _, ..] or ["", "run", "media", _, ..]
                )
                .Select(drive => drive.Name)
                .Distinct(),
        ];

    public Choice[] Drives(Action<string> accept) =>
        [.. drives().Select(drive => new Choice(Phrase.Verbatim(drive), () => accept(drive)))];

    public void Ask(Phrase title, Action<string> accept, Action back, params Choice[] others)
    {
        void Again() => Ask(title, accept, back, others);
        show(
            new ListScreen(
                title,
                [
                    .. Drives(accept),
                    new("Look again for a USB drive", Again),
                    new("Another folder", () => Type(title, accept, Again)),
                    .. others,
                ],
                back
            )
        );
    }

    private void Type(Phrase title, Action<string> accept, Action back)
    {
        var path = new TextField("Folder", FieldKind.Address, LongestPath);
        (TextField, Phrase)? Submit()
        {
            if (!Path.IsPathRooted(path.Text.Trim()) || !Directory.Exists(path.Text.Trim()))
            {
                return (path, "There is no such folder.");
            }

            accept(Path.GetFullPath(path.Text.Trim()));
            return null;
        }

        show(new FormScreen(title, "The full path of a folder, such as one on the hospital's network.", [path], Submit, back));
    }
}
