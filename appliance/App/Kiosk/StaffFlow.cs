using ScreeningKiosk.Screens;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>Adding and removing staff, and their PINs.</summary>
internal sealed class StaffFlow(Workstation bench, Action<IScreen> show, Action done)
{
    private static Phrase PinHint => $"A PIN has {StaffMember.ShortestPin} to {StaffMember.LongestPin} digits.";

    public void List() =>
        show(
            new ListScreen(
                "Staff",
                [
                    new("Add a technician", () => AskForMember("Add a technician", (name, pin) => Add(name, false, pin), List)),
                    new("Add an administrator", () =>
                        AskForMember("Add an administrator", (name, pin) => Add(name, true, pin), List)
                    ),
                    .. bench
                        .Staff.All()
                        .Select(member => new Choice(
                            member.IsAdministrator ? Phrase.Of($"{member.Name} (administrator)") : Phrase.Verbatim(member.Name),
                            () => Edit(member)
                        )),
                ],
                done
            )
        );

    public void AskForMember(Phrase title, Action<string, string> accept, Action back)
    {
        (TextField name, TextField[] pins) = (new("Name", FieldKind.Name, StaffMember.LongestName) { Width = 2 }, PinFields());
        show(
            new FormScreen(
                title,
                PinHint,
                [name, .. pins],
                () =>
                    name.Text.Trim() is not { Length: > 0 } typed ? (name, "Enter the name.")
                    : bench.Staff.All().Exists(member => member.Name.Equals(typed, StringComparison.OrdinalIgnoreCase))
                        ? (name, "Someone has this name already.")
                    : Submit(pins, pin => accept(typed, pin)),
                back
            )
        );
    }

    public void ChangePin(StaffMember member, Action back)
    {
        TextField[] pins = PinFields();
        void Save(string pin)
        {
            bench.Staff.SetPin(bench.Actor, member, pin);
            back();
        }

        show(new FormScreen($"A new PIN for {member.Name}", PinHint, pins, () => Submit(pins, Save), back) { Accept = "Save" });
    }

    private static TextField[] PinFields() =>
        [new("PIN", FieldKind.Pin, StaffMember.LongestPin), new("PIN again", FieldKind.Pin, StaffMember.LongestPin)];

    private static (TextField, Phrase)? Submit(TextField[] pins, Action<string> accept)
    {
        (string pin, string again) = (pins[0].Text, pins[1].Text);
        if (pin.Length >= StaffMember.ShortestPin && pin == again)
        {
            accept(pin);
            return null;
        }

        (pins[0].Text, pins[1].Text) = ("", "");
        return (pins[0], pin == again ? PinHint : "The two PINs differ. Enter them again.");
    }

    private void Add(string name, bool isAdministrator, string pin)
    {
        bench.Staff.Add(bench.Actor, name, isAdministrator, pin);
        List();
    }

    private void Edit(StaffMember member)
    {
        bool isLastAdministrator = member.IsAdministrator && bench.Staff.All().Count(each => each.IsAdministrator) == 1;
        void Remove()
        {
            bench.Staff.Remove(bench.Actor, member);
            List();
        }

        show(
            new MessageScreen(
                Phrase.Verbatim(member.Name),
                isLastAdministrator
                    ? "This is the only administrator. If the PIN is forgotten, only the recovery key resets it."
                    : "",
                new Choice("New PIN", () => ChangePin(member, List), Key.Enter),
                new Choice("Remove", Remove, IsOffered: () => !isLastAdministrator),
                Choice.Back(List)
            )
        );
    }
}
