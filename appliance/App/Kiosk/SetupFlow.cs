using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Reports.Layout;
using ScreeningKiosk.Screens;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;
using ScreeningKiosk.Tasks;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>A step of the set-up. It shows itself, saves what is chosen, and calls one of the two.</summary>
internal delegate void SetupStep(Action next, Action back);

/// <summary>The set-up: every step in turn at the first start, and one at a time afterwards.</summary>
internal sealed class SetupFlow(Workstation bench, StationStatus status, Action<IScreen> show, Action done)
{
    private readonly ScreenSetup screen = new(bench, show);
    private readonly DeviceSetup devices = new(bench, status, show);
    private readonly PrinterSetup printer = new(bench, status, show);

    /// <summary>The administrator is stored last, so that a set-up that is cut off begins again.</summary>
    public void FirstStart(Action<StaffMember> admit)
    {
        (string Name, string Pin) administrator = ("", "");
        SetupStep[] steps =
        [
            (next, _) => ChooseLanguage(next, back: null),
            NameClinic,
            (next, back) =>
                new StaffFlow(bench, show, back).AskForMember(
                    "The administrator",
                    (name, pin) =>
                    {
                        administrator = (name, pin);
                        next();
                    },
                    back
                ),
            screen.Measure,
            screen.Seat,
            devices.ChooseDevices,
            printer.ChoosePrinter,
            (_, back) =>
                show(
                    new MessageScreen(
                        "The station is ready",
                        "In the menu you can add staff, change the set-up, and practise with a virtual patient.",
                        new Choice(
                            "Finish",
                            () =>
                                admit(bench.Staff.Add(bench.Actor, administrator.Name, isAdministrator: true, administrator.Pin)),
                            Key.Enter
                        ),
                        Choice.Back(back)
                    )
                ),
        ];
        void Go(int step) => steps[step](() => Go(step + 1), () => Go(step - 1));
        Go(0);
    }

    public void Menu()
    {
        (Phrase Name, SetupStep Step)[] steps =
        [
            ("Clinic name", NameClinic),
            ("Screen size", screen.Measure),
            ("Seating", screen.Seat),
            ("Devices", devices.ChooseDevices),
            ("Printer", printer.ChoosePrinter),
            ("Language and other options", ChooseLanguage),
        ];
        show(new ListScreen("Set-up", [.. steps.Select(each => new Choice(each.Name, () => each.Step(Menu, Menu)))], done));
    }

    private void ChooseLanguage(Action next, Action? back)
    {
        void Draw(Ui ui)
        {
            StationSettings now = bench.Settings;
            (string language, Paper paper) = (
                ui.Languages(new Box(20, 48, 236, 22), "Language", now.Language),
                ui.Options(
                    new Box(264, 48, 116, 22),
                    "Paper",
                    now.Paper,
                    (Paper.A4, Phrase.Verbatim("A4")),
                    (Paper.Letter, Phrase.Verbatim("Letter"))
                )
            );
            ui.Text(Language.NotReviewed, new Box(20, 72, 360, 8), Ui.Hint);
            string protocol = ProtocolChoice
                .Draw(ui, new Box(20, 100, 360, 22), "Usual protocol", Protocol.Named(now.Protocol))
                .Name;
            var row = new Box(20, 154, 360, 22);
            (bool sound, bool swap) = (
                ui.YesOrNo(row.Column(0, 3, gap: 8), "Sound", now.Sound),
                ui.YesOrNo(row.Column(1, 3, gap: 8), "Swap the two monitors", now.SwapMonitors)
            );
            int minutes = Math.Clamp(
                now.IdleLockMinutes + ui.Stepper(row.Column(2, 3, gap: 8), "Lock when idle for", $"{now.IdleLockMinutes} min"),
                1,
                60
            );
            StationSettings Chosen(StationSettings settings) =>
                settings with
                {
                    Language = language,
                    Paper = paper,
                    Protocol = protocol,
                    Sound = sound,
                    SwapMonitors = swap,
                    IdleLockMinutes = minutes,
                };
            if (Chosen(now) != now)
            {
                bench.Change(Chosen);
            }
        }

        show(
            new PanelScreen(
                back is null ? "Welcome. Let us set up this station." : "Language and other options",
                Draw,
                new Choice("Next", next, Key.Enter),
                new Choice(
                    "Restore a backup",
                    new RestoreFlow(bench.Premises, Actor.Station, show, () => ChooseLanguage(next, back)).Begin,
                    IsOffered: () => back is null
                )
            )
        );
    }

    private void NameClinic(Action next, Action back)
    {
        var name = new TextField("Clinic name", FieldKind.Name, StationSettings.LongestClinic, bench.Settings.Clinic);
        (TextField, Phrase)? Submit()
        {
            if (name.Text.Trim().Length == 0)
            {
                return (name, "Enter the name.");
            }

            bench.Change(settings => settings with { Clinic = name.Text.Trim() });
            next();
            return null;
        }

        show(new FormScreen("The clinic", "The name is printed on every report.", [name], Submit, back));
    }
}
