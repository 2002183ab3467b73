using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Reports.Layout;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;
using ScreeningKiosk.Tasks;

namespace ScreeningKiosk.Screens;

/// <summary>A step of the set-up. It pushes its screen, and goes on once it has saved what was chosen.</summary>
internal delegate void SetupStep(Action next);

/// <summary>The set-up: every step in turn at the first start, and one at a time afterwards.</summary>
internal sealed class SetupFlow(
    ScreenStack stack,
    AccessControl access,
    SettingsEditor settings,
    ScreenSetup screen,
    DeviceSetup devices,
    PrinterSetup printer,
    StationCheckFlow check,
    OutboxFlow hospital,
    StaffFlow staff,
    RestoreFlow restore
)
{
    /// <summary>The administrator is stored last, so that a set-up that is cut off begins again.</summary>
    public void FirstStart()
    {
        (string Name, string Pin) administrator = ("", "");
        void AskForAdministrator(Action next) => staff.AskForMember("The administrator", others: [], (name, pin) =>
            {
                administrator = (name, pin);
                next();
            });

        void Finish() =>
            stack.Run("Saving", _ => access.AddFirstAdministrator(administrator.Name, administrator.Pin), access.SignIn);

        void Confirm(Action _) =>
            stack.Push(
                new MessageScreen(
                    "The station is ready",
                    "In the menu you can add staff, change the set-up, and practise with a virtual patient.",
                    new Choice("Finish", Finish, Key.Enter),
                    new Choice("Station check", check.Begin),
                    Choice.Back(stack.Pop)
                )
            );

        SetupStep[] steps =
        [
            ChooseOptions,
            NameClinic,
            AskForAdministrator,
            screen.Measure,
            screen.Seat,
            devices.Choose,
            printer.Choose,
            Confirm,
        ];
        void Go(int step) => steps[step](() => Go(step + 1));

        Go(0);
    }

    public void Menu()
    {
        Choice For(Phrase name, SetupStep step) => new(name, () => step(stack.Mark()));

        stack.Push(
            new ListScreen(
                "Set-up",
                [
                    For("Clinic name", NameClinic),
                    For("Screen size", screen.Measure),
                    For("Seating", screen.Seat),
                    For("Devices", devices.Choose),
                    For("Printer", printer.Choose),
                    new Choice(OutboxFlow.Title, hospital.Begin),
                    For("Language and other options", ChooseOptions),
                    new Choice("Station check", check.Begin),
                ],
                stack.Pop
            )
            {
                Role = Role.Administrator,
            }
        );
    }

    private void ChooseOptions(Action next) =>
        stack.Push(
            new PanelScreen(
                access.IsFirstStart ? "Welcome. Let us set up this station." : "Language and other options",
                DrawOptions,
                new Choice("Next", next, Key.Enter),
                new Choice("Restore a backup", restore.Begin, IsOffered: () => access.IsFirstStart)
            )
            {
                Role = Role.Administrator,
            }
        );

    private void DrawOptions(Ui ui)
    {
        StationSettings now = settings.Current;
        string language = ui.Languages(new Box(20, 48, 236, 22), "Language", now.Language);
        Paper paper = ui.Options(
            new Box(264, 48, 116, 22),
            "Paper",
            now.Paper,
            (Paper.A4, Phrase.Verbatim("A4")),
            (Paper.Letter, Phrase.Verbatim("Letter"))
        );
        ui.Text(Language.NotReviewed, new Box(20, 72, 360, 8), Ui.Hint);
        Protocol protocol = ProtocolChoice.Draw(ui, new Box(20, 100, 360, 22), "Usual protocol", Protocol.Named(now.Protocol));
        var row = new Box(20, 154, 360, 22);
        bool sound = ui.YesOrNo(row.Column(0, 3, gap: 8), "Sound", now.Sound);
        bool swap = ui.YesOrNo(row.Column(1, 3, gap: 8), "Swap the two monitors", now.SwapMonitors);
        int step = ui.Stepper(row.Column(2, 3, gap: 8), "Lock when idle for", $"{now.IdleLockMinutes} min");
        StationSettings Chosen(StationSettings saved) =>
            saved with
            {
                Language = language,
                Paper = paper,
                Protocol = protocol.Name,
                Sound = sound,
                SwapMonitors = swap,
                IdleLockMinutes = Math.Clamp(now.IdleLockMinutes + step, 1, 60),
            };

        if (Chosen(now) != now)
        {
            settings.Change(Chosen, () => { });
        }
    }

    private void NameClinic(Action next)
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
}
