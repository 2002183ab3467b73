using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Screens;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>Where and how often backups are made, a backup now, and a check of the data.</summary>
internal sealed class BackupFlow(Workstation bench, Action<IScreen> show, Action back)
{
    /// <summary>Made on the drive itself, so that its absence shows that the drive is gone even where its mount point stays.</summary>
    public const string FolderName = "ScreeningKiosk backups";

    private static readonly int[] Intervals = [1, 4, 8, 24, 72, 168];

    private Database Database => bench.Clinic.Archive.Database;

    public void Begin() => show.Run("Backups", Latest, ShowPanel, back);

    private Backup? Latest()
    {
        string place = bench.Settings.BackupFolder ?? Backups.OwnFolder(bench.Folder.Path);
        return Directory.Exists(place) ? Backups.Of(Database, place).FirstOrDefault() : null;
    }

    private void ShowPanel(Backup? latest)
    {
        void Draw(Ui ui)
        {
            var place = new Box(20, 48, 270, 22);
            ui.Label("Place", place);
            ui.Card(place);
            ui.Paragraph(
                bench.Settings.BackupFolder is { } folder ? Phrase.Verbatim(folder) : "On this station's own disk",
                place.Inset(4, 1),
                Ui.Body,
                inMiddle: true
            );
            ui.Text(
                bench.Settings.BackupFolder is null
                    ? "That is lost with the station. Choose a USB drive or a network folder."
                    : "",
                new Box(20, 72, 360, 9),
                Ui.Hint.Strong.In(Palette.Caution)
            );
            int hours = bench.Settings.BackupHours;
            if (ui.Stepper(new Box(20, 100, 116, 22), "Back up every", $"{hours} h") is not 0 and var step)
            {
                bench.Change(settings =>
                    settings with
                    {
                        BackupHours =
                            step > 0
                                ? Intervals.FirstOrDefault(each => each > hours, hours)
                                : Intervals.LastOrDefault(each => each < hours, hours),
                    }
                );
            }

            ui.Text(
                latest is null
                    ? "There is no backup in that place."
                    : Phrase.Of(
                        $"Latest backup: {TimeZoneInfo.ConvertTime(latest.Made, bench.Calendar.LocalTimeZone):yyyy-MM-dd HH:mm}"
                    ),
                new Box(20, 134, 360, 10),
                Ui.Body.Strong
            );
            ui.Paragraph(
                Phrase.Verbatim(bench.Caretaker.BackupProblem ?? ""),
                new Box(20, 148, 360, 36),
                Ui.Hint.Strong.In(Palette.Alert)
            );
            if (ui.Button(new Box(296, 48, 84, 22), "Change"))
            {
                new Places(bench.Premises.Drives, show).Ask(
                    "Where should backups go?",
                    Use,
                    Begin,
                    new Choice("On this station's own disk", () => Use(null))
                );
            }
        }

        show(
            new PanelScreen(
                "Backups",
                Draw,
                new Choice("Back up now", BackUp, Key.Enter),
                new Choice("Check the data", Verify),
                new Choice("Restore a backup", new RestoreFlow(bench.Premises, bench.Actor, show, Begin).Begin),
                Choice.Back(back)
            )
        );
    }

    private void Use(string? place) =>
        show.Run(
            "Backups",
            () => place is null ? null : OutputFile.Folder(Path.Combine(place, FolderName)),
            folder =>
            {
                bench.Change(settings => settings with { BackupFolder = folder });
                BackUp();
            },
            Begin
        );

    private void BackUp() =>
        show.Run(
            "Backing up",
            () => Backups.Make(bench.Actor, Database, bench.Settings.BackupPlace(bench.Folder), Backups.Manual),
            made =>
            {
                bench.Caretaker.Wake();
                show.Tell("The backup is made and checked", Phrase.Verbatim(made.Path), Begin);
            },
            Begin
        );

    private void Verify() =>
        show.Run(
            "Checking the data",
            () => Verification.Of(Database),
            found =>
                show.Tell(
                    found.Problems.Count == 0 ? "All is whole" : "The data is damaged",
                    found.Problems.Count == 0
                        ? Phrase.Of($"Patients: {found.Patients}. Sessions: {found.Sessions}.")
                        : Phrase.Of(
                            $"Tell whoever is responsible for the data. An earlier backup may be whole.\n\n{string.Join("; ", found.Problems.Take(3))}"
                        ),
                    Begin
                ),
            Begin
        );
}
