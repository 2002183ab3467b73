using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Screens;

/// <summary>Adding and removing staff, and their PINs.</summary>
internal sealed class StaffFlow(ScreenStack stack, AccessControl access, StaffStore staff)
{
    private static Phrase PinHint => $"A PIN has {StaffMember.ShortestPin} to {StaffMember.LongestPin} digits.";

    public void List() => stack.Load("Staff", _ => staff.All(), ListOf);

    public void AskForMember(Phrase title, IReadOnlyList<StaffMember> others, Action<string, string> accept)
    {
        var name = new TextField("Name", FieldKind.Name, StaffMember.LongestName) { Width = 2 };
        TextField[] pins = PinFields("PIN");
        void Submit(FormScreen form)
        {
            string typed = name.Text.Trim();
            if (typed.Length == 0)
            {
                form.Refuse(name, "Enter the name.");
            }
            else if (others.Any(member => member.Name.Equals(typed, StringComparison.OrdinalIgnoreCase)))
            {
                form.Refuse(name, "Someone has this name already.");
            }
            else if (NewPin(form, pins) is { } pin)
            {
                accept(typed, pin);
            }
        }

        stack.Push(new FormScreen(title, PinHint, [name, .. pins], Submit, stack.Pop) { Role = Role.Administrator });
    }

    public void ChangeOwnPin()
    {
        StaffMember user = access.User!;
        TextField old = PinField("Old PIN");
        TextField[] pins = PinFields("New PIN");
        PinCheck Change(Actor by, string oldPin, string newPin)
        {
            PinCheck check = access.Check(user, oldPin);
            if (check.Actor is not null)
            {
                staff.SetPin(by, user, newPin);
            }

            return check;
        }

        void Checked(FormScreen form, PinCheck check)
        {
            if (check.Actor is null)
            {
                old.Text = "";
                form.Refuse(old, PinPrompts.Refusal(check));
                return;
            }

            stack.Pop();
            stack.Tell("Saved", "The new PIN holds from now on.");
        }

        void Submit(FormScreen form)
        {
            string oldPin = old.Text;
            if (NewPin(form, pins) is { } pin)
            {
                stack.Run("Change my PIN", by => Change(by, oldPin, pin), check => Checked(form, check));
            }
        }

        stack.Push(new FormScreen($"A new PIN for {user.Name}", PinHint, [old, .. pins], Submit, stack.Pop) { Accept = "Save" });
    }

    /// <summary>For a PIN that is forgotten. An administrator's PIN or the recovery key has just been given instead.</summary>
    public void ResetPin(StaffMember member, Action done)
    {
        TextField[] pins = PinFields("New PIN");
        void Submit(FormScreen form)
        {
            if (NewPin(form, pins) is { } pin)
            {
                stack.Run("New PIN", by => staff.SetPin(by, member, pin), done);
            }
        }

        stack.Push(
            new FormScreen($"A new PIN for {member.Name}", PinHint, pins, Submit, stack.Pop)
            {
                Accept = "Save",
                Role = Role.Administrator,
            }
        );
    }

    private static TextField PinField(Phrase label) => new(label, FieldKind.Pin, StaffMember.LongestPin);

    private static TextField[] PinFields(Phrase label) => [PinField(label), PinField("PIN again")];

    /// <summary>Null if the form refused it.</summary>
    private static string? NewPin(FormScreen form, TextField[] pins)
    {
        string pin = pins[0].Text;
        bool areSame = pin == pins[1].Text;
        if (areSame && pin.Length >= StaffMember.ShortestPin)
        {
            return pin;
        }

        pins[0].Text = "";
        pins[1].Text = "";
        form.Refuse(pins[0], areSame ? PinHint : "The two PINs differ. Enter them again.");
        return null;
    }

    private ListScreen ListOf(List<StaffMember> members)
    {
        Choice Add(Phrase title, bool isAdministrator) =>
            new(title, () =>
                AskForMember(title, members, (name, pin) =>
                    stack.Run(title, by => staff.Add(by, name, isAdministrator, pin), _ => stack.Pop())
                )
            );

        Choice For(StaffMember member) =>
            new(member.IsAdministrator ? Phrase.Of($"{member.Name} (administrator)") : Phrase.Verbatim(member.Name), () =>
                Edit(member, members)
            );

        return new ListScreen(
            "Staff",
            [
                Add("Add a technician", isAdministrator: false),
                Add("Add an administrator", isAdministrator: true),
                .. members.Select(For),
            ],
            stack.Pop
        )
        {
            Role = Role.Administrator,
        };
    }

    private void Edit(StaffMember member, List<StaffMember> members)
    {
        bool isLastAdministrator = member.IsAdministrator && members.Count(each => each.IsAdministrator) == 1;
        Action backToList = stack.Mark();
        void Removed()
        {
            backToList();
            if (member.Id == access.User?.Id)
            {
                access.Lock();
            }
        }

        stack.Push(
            new MessageScreen(
                Phrase.Verbatim(member.Name),
                isLastAdministrator
                    ? "This is the only administrator. If the PIN is forgotten, only the recovery key resets it."
                    : "",
                new Choice("New PIN", () => ResetPin(member, backToList), Key.Enter),
                new Choice(
                    "Remove",
                    () => stack.Run("Staff", by => staff.Remove(by, member), Removed),
                    IsOffered: () => !isLastAdministrator
                )
                {
                    IsDangerous = true,
                },
                Choice.Back(stack.Pop)
            )
        );
    }
}
