namespace ScreeningKiosk.Screens;

/// <summary>An entry of the menu from outside the clinical projects.</summary>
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
    ShellRequests shell
)
{
    public void Show() =>
        stack.Push(
            new ListScreen(
                "Menu",
                [
                    practice.Choice(),
                    new("Change my PIN", staff.ChangeOwnPin),
                    new(ControlsFlow.Title, controls.Begin),
                    .. others.Select(entry => new Choice(entry.Title, entry.Open)),
                    new("Set-up", () => pins.AsAdministrator(setup.Menu)),
                    new("Staff", () => pins.AskForAdministrator(staff.List)),
                    new("Data and backups", () => pins.AsAdministrator(data.Menu)),
                    new("Leave the kiosk", () => pins.AsAdministrator(() => shell.Leave = true)),
                ],
                stack.Pop
            )
        );
}
