using ScreeningKiosk.Station;

namespace ScreeningKiosk.Screens;

/// <summary>An entry of the menu from outside the clinical projects. It shows once research is turned on.</summary>
internal interface IMenuEntry
{
    Phrase Title { get; }

    void Open();
}

internal sealed class MenuFlow(
    ScreenStack stack,
    PinPrompts pins,
    PracticeFlow practice,
    StaffFlow staff,
    SetupFlow setup,
    DataFlow data,
    ControlsFlow controls,
    IEnumerable<IMenuEntry> others,
    SettingsStore settings,
    ShellRequests shell
)
{
    public void Show() => stack.Load("Menu", _ => settings.Current.OffersResearch(), MenuOf);

    private ListScreen MenuOf(bool withResearch)
    {
        IEnumerable<Choice> research = others
            .Where(_ => withResearch)
            .Select(entry => new Choice(entry.Title, entry.Open) { Icon = Icon.Flask });
        return new ListScreen(
            "Menu",
            [
                practice.Choice() with
                {
                    Icon = Icon.Play,
                    Detail = "A whole session. Nothing is kept",
                },
                new("Change my PIN", staff.ChangeOwnPin) { Icon = Icon.Key },
                new(ControlsFlow.Title, controls.Begin) { Icon = Icon.Chart, Detail = "What this station's norms rest on" },
                new("Set-up", () => pins.AsAdministrator(setup.Menu))
                {
                    Icon = Icon.Sliders,
                    Detail = "Screen, devices, printer and hospital",
                },
                new("Staff", () => pins.AskForAdministrator(staff.List)) { Icon = Icon.People, Detail = "Who may sign in" },
                new("Data and backups", () => pins.AsAdministrator(data.Menu))
                {
                    Icon = Icon.Data,
                    Detail = "Backups, export and the audit log",
                },
                .. research,
                Choice.Dangerous("Leave the kiosk", () => pins.AsAdministrator(() => shell.Leave = true)) with
                {
                    Icon = Icon.Leave,
                },
            ],
            stack.Pop
        );
    }
}
