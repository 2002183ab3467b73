using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Reports.Layout;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;
using ScreeningKiosk.Tasks;

namespace ScreeningKiosk.Screens;

/// <summary>The settings that are chosen or typed. A choice is saved at once.</summary>
internal sealed class OptionsSetup(ScreenStack stack, SettingsEditor settings, PlaceChooser places, DataFolder folder)
{
    public void NameClinic(Action next)
    {
        var field = new TextField("Clinic name", FieldKind.Name, StationSettings.LongestClinic, settings.Current.Clinic);
        void Submit(FormScreen form)
        {
            string name = field.Text.Trim();
            if (name.Length == 0)
            {
                form.Refuse(field, "Enter the name.");
            }
            else
            {
                settings.Change(saved => saved with { Clinic = name }, next);
            }
        }

        stack.Push(new FormScreen("The clinic", "The name is printed on every report.", [field], Submit, stack.Pop));
    }

    public void ChooseRegion(Action next) => Show("Language, dates and paper", DrawRegion, next);

    public void ChooseOthers(Action next) => Show("Protocol and other options", DrawOthers, next);

    /// <summary>For the first screen. A language brings its usual dates.</summary>
    public void DrawLanguageAndMonitors(Ui ui, Box row)
    {
        StationSettings now = settings.Current;
        string language = ui.Languages(row with { Width = 236 }, "Language", now.Language);
        bool swap = DrawSwap(ui, row with { Left = 264, Width = 116 });
        DateStyle dates = language switch
        {
            _ when language == now.Language => now.Dates,
            "de" => DateStyle.DmyDots,
            "es" => DateStyle.Dmy,
            _ => DateStyle.Ymd,
        };
        Keep(saved => saved with { Language = language, Dates = dates, SwapMonitors = swap });
    }

    public void ChoosePdfFolder(Action next)
    {
        void Use(string? place)
        {
            StationSettings With(StationSettings saved)
            {
                OutputFile.RefuseInside(folder.Path, place ?? "");
                return saved with { PdfFolder = place };
            }

            settings.Change(With, next);
        }

        Phrase title = "Folder for PDFs";
        stack.Push(
            new ListScreen(
                title,
                [new("Choose a folder", () => places.Ask(title, Use)), new("None", () => Use(place: null))],
                stack.Pop
            )
            {
                Hint = "Any technician can save a report there. The files are not encrypted.",
            }
        );
    }

    private void Show(Phrase title, Action<Ui> draw, Action next) =>
        stack.Push(
            new PanelScreen(title, draw, new Choice("Next", next, Key.Enter), Choice.Back(stack.Pop))
            {
                Role = Role.Administrator,
            }
        );

    private void DrawRegion(Ui ui)
    {
        StationSettings now = settings.Current;
        var row = new Box(20, 50, 360, 22);
        string language = ui.Languages(row, "Language", now.Language);
        ui.Text(Language.NotReviewed, new Box(20, 73, 360, 8), Ui.Hint);
        (DateStyle, Phrase)[] styles =
        [
            .. Enum.GetValues<DateStyle>().Select(style => (style, Phrase.Verbatim(LocalDates.Write(LocalDates.Example, style)))),
        ];
        DateStyle dates = ui.Options(row with { Top = 100 }, "How dates are written here", now.Dates, styles);
        Paper paper = ui.Options(
            row with
            {
                Top = 144,
                Width = 179,
            },
            "Paper",
            now.Paper,
            (Paper.A4, Phrase.Verbatim("A4")),
            (Paper.Letter, Phrase.Verbatim("Letter"))
        );
        Keep(saved => saved with { Language = language, Dates = dates, Paper = paper });
    }

    private void DrawOthers(Ui ui)
    {
        StationSettings now = settings.Current;
        bool hadResearch = now.OffersResearch();
        Protocol protocol = ProtocolChoice.Draw(
            ui,
            new Box(20, 50, 360, 27),
            "Usual protocol",
            Protocol.Named(now.Protocol),
            hadResearch
        );
        var row = new Box(20, 108, 360, 22);
        bool sound = ui.YesOrNo(row.Column(0, 3, gap: 8), "Sound", now.Sound);
        int step = ui.Stepper(row.Column(1, 3, gap: 8), "Lock when idle for", $"{now.IdleLockMinutes} min");
        bool research = ui.YesOrNo(row.Column(2, 3, gap: 8), "Research protocols and menu", hadResearch);
        bool swap = DrawSwap(ui, (row with { Top = 150 }).Column(0, 3, gap: 8));
        if (!research && protocol.IsResearch)
        {
            protocol = Protocol.Stroke;
        }

        Keep(saved =>
            saved with
            {
                Protocol = protocol.Name,
                Sound = sound,
                IdleLockMinutes = Math.Clamp(now.IdleLockMinutes + step, 1, 60),
                Research = research == hadResearch ? now.Research : research,
                SwapMonitors = swap,
            }
        );
    }

    private bool DrawSwap(Ui ui, Box box) =>
        ui.HasCompanion ? ui.YesOrNo(box, "Swap the two monitors", settings.Current.SwapMonitors) : settings.Current.SwapMonitors;

    private void Keep(Func<StationSettings, StationSettings> chosen)
    {
        if (chosen(settings.Current) != settings.Current)
        {
            settings.Change(chosen, () => { });
        }
    }
}
