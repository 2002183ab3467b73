using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Screens;

/// <summary>Exports all sessions to a drive or a folder.</summary>
internal sealed class ExportFlow(
    ScreenStack stack,
    Archive archive,
    SettingsStore settings,
    PlaceChooser places,
    TimeProvider calendar
)
{
    public void Begin()
    {
        ExportFormat format = ExportFormat.Csv;
        bool deidentify = true;
        Action leave = stack.Mark();
        void Draw(Ui ui)
        {
            format = ui.Options(
                new Box(20, 48, 360, 22),
                "Format",
                format,
                (ExportFormat.Csv, "Tables (CSV)"),
                (ExportFormat.Folders, "Recordings"),
                (ExportFormat.Bids, Phrase.Verbatim("BIDS")),
                (ExportFormat.Fhir, Phrase.Verbatim("FHIR"))
            );
            deidentify = ui.YesOrNo(new Box(20, 90, 179, 22), "Leave out names, IDs, real dates and notes", deidentify);
            ui.Paragraph(
                "All sessions are exported. The files are not encrypted, so keep the drive safe.",
                new Box(20, 130, 360, 24),
                Ui.Body
            );
        }

        void Next() => places.Ask("Where should the files go?", place => Export(place, format, deidentify, leave));

        stack.Push(
            new PanelScreen("Export", Draw, new Choice("Next", Next, Key.Enter), Choice.Back(stack.Pop))
            {
                Role = Role.Administrator,
            }
        );
    }

    private void Export(string place, ExportFormat format, bool deidentify, Action leave)
    {
        var progress = new WorkProgress();
        string Write(Actor by)
        {
            string folder = Disk.Unused(Path.Combine(place, $"kiosk-export-{calendar.Today():yyyy-MM-dd}"));
            new Exporter(archive, settings.Current.Paper, Language.Of(settings.Current.Language)).Export(
                by,
                archive.Sessions.All(),
                format,
                folder,
                deidentify,
                progress
            );
            return folder;
        }

        void Written(string folder)
        {
            leave();
            stack.Tell("Saved", Phrase.Verbatim(folder));
        }

        stack.Run("Export", Write, Written, progress);
    }
}
