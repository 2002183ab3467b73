using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Screens;

/// <summary>Where and how often backups are made, a backup now, and a check of the data.</summary>
internal sealed class BackupFlow(
    ScreenStack stack,
    Database database,
    SettingsStore settings,
    DataFolder folder,
    BackupService service,
    PlaceChooser places,
    RestoreFlow restore
)
{
    /// <summary>Made on the drive itself, so that its absence shows that the drive is gone even where its mount point stays.</summary>
    public const string FolderName = "ScreeningKiosk backups";

    private static readonly int[] IntervalsHours = [1, 4, 8, 24, 72, 168];

    private string OwnFolder => Backups.OwnFolder(folder.Path);

    public void Begin() =>
        stack.Load(
            "Backups",
            _ => Backups.Of(database, settings.Current.BackupFolder ?? OwnFolder).FirstOrDefault(),
            latest => new PanelScreen(
                "Backups",
                ui => Draw(ui, latest),
                new Choice("Back up now", BackUp, Key.Enter),
                new Choice("Check the data", Verify),
                new Choice("Restore a backup", restore.Begin),
                Choice.Back(stack.Pop)
            )
            {
                Role = Role.Administrator,
            }
        );

    private void Draw(Ui ui, Backup? latest)
    {
        StationSettings now = settings.Current;
        var place = new Box(20, 48, 270, 22);
        ui.Label("Place", place);
        ui.Card(place);
        ui.Paragraph(
            now.BackupFolder is { } chosen ? Phrase.Verbatim(chosen) : "On this station's own disk",
            place.Inset(4, 1),
            Ui.Body,
            inMiddle: true
        );
        if (now.BackupFolder is null)
        {
            ui.Text(
                "That is lost with the station. Choose a USB drive or a network folder.",
                new Box(20, 72, 360, 9),
                Ui.Hint.Strong.In(Palette.Caution)
            );
        }

        Phrase last = latest is null
            ? "There is no backup in that place."
            : Phrase.Of($"Latest backup: {database.Calendar.ToLocal(latest.Made):yyyy-MM-dd HH:mm}");
        ui.Text(last, new Box(20, 134, 360, 10), Ui.Body.Strong);
        ui.Paragraph(
            Phrase.Message(service.Fault ?? service.Problem ?? ""),
            new Box(20, 148, 360, 36),
            Ui.Hint.Strong.In(Palette.Alert)
        );
        int step = ui.Stepper(new Box(20, 100, 116, 22), "Back up every", $"{now.BackupHours} h");
        if (ui.Button(new Box(296, 48, 84, 22), "Change"))
        {
            places.Ask("Where should backups go?", Use, OwnFolder);
        }
        else if (step != 0)
        {
            StepInterval(now.BackupHours, step);
        }
    }

    private void StepInterval(int hours, int step)
    {
        int next =
            step > 0
                ? IntervalsHours.FirstOrDefault(each => each > hours, hours)
                : IntervalsHours.LastOrDefault(each => each < hours, hours);
        stack.Run("Saving", by => settings.Change(by, saved => saved with { BackupHours = next }), () => { });
    }

    private void Use(string place)
    {
        void Save(Actor by)
        {
            string? chosen = place == OwnFolder ? null : OutputFile.Folder(Path.Combine(place, FolderName));
            settings.Change(by, saved => saved with { BackupFolder = chosen });
        }

        stack.Run("Backups", Save, BackUp);
    }

    private void BackUp() =>
        stack.Run(
            "Backing up",
            by => Backups.Make(by, database, settings.Current.BackupPlace(folder), Backups.Manual),
            made =>
            {
                service.Wake();
                stack.Tell("The backup is made and checked", Phrase.Verbatim(made.Path));
            }
        );

    private void Verify() =>
        stack.Run(
            "Checking the data",
            _ => Verification.Of(database),
            found =>
            {
                if (found.Problems.Count == 0)
                {
                    stack.Tell("All is whole", $"Patients: {found.Patients}. Sessions: {found.Sessions}.");
                }
                else
                {
                    string problems = string.Join("; ", found.Problems.Take(3));
                    stack.Tell(
                        "The data is damaged",
                        $"Tell whoever is responsible for the data. An earlier backup may be whole.\n\n{problems}"
                    );
                }
            }
        );
}
