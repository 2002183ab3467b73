using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Screens;

/// <summary>The locked station: signing in, and a new PIN for an administrator who has the recovery key.</summary>
internal sealed class SignInFlow(
    ScreenStack stack,
    AccessControl access,
    PinPrompts pins,
    RecoveryFlow recovery,
    StaffFlow staffFlow,
    StaffStore staff
)
{
    public void Show() => pins.Ask("Sign in", Role.Technician, access.SignIn, new Choice("PIN forgotten", AskForKey));

    private void AskForKey() =>
        recovery.Ask(
            "A technician gets a new PIN from an administrator. An administrator needs the recovery key.",
            key => access.Check(key) is not null,
            _ => ChooseAdministrator()
        );

    private void ChooseAdministrator()
    {
        Choice For(StaffMember member) => new(Phrase.Verbatim(member.Name), () => staffFlow.ResetPin(member, stack.Clear));

        stack.ActAs(Actor.RecoveryKeyHolder);
        stack.Load(
            "Whose PIN is forgotten?",
            _ => staff.All().FindAll(member => member.IsAdministrator),
            members => new ListScreen("Whose PIN is forgotten?", [.. members.Select(For)], stack.Pop)
            {
                Role = Role.Administrator,
            }
        );
    }
}
