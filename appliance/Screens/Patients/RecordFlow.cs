using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Screens;

/// <summary>Putting a patient's record right. All but correcting the details needs an administrator.</summary>
internal sealed class RecordFlow(ScreenStack stack, RecordsInUse records, PinPrompts pins, Registration registration)
{
    private Archive Archive => records.Archive;

    /// <param name="changed">Gets the record that remains.</param>
    public void Begin(Patient patient, Action<Patient> changed)
    {
        Choice ForAdministrator(Phrase label, Action act) => new(label, () => pins.AsAdministrator(act));

        stack.Push(
            new ListScreen(
                Phrase.Verbatim(Subject.Of(patient).NameOrId),
                [
                    new("Correct the details", () => registration.Begin(patient, isNew: false, changed)),
                    ForAdministrator("Change the ID", () => ChangeId(patient, changed)),
                    ForAdministrator("Merge into another record", () => Merge(patient, changed)),
                    ForAdministrator("Erase this patient", () => Erase(patient)) with
                    {
                        IsDangerous = true,
                    },
                ],
                stack.Pop
            )
        );
    }

    private static void DrawRecord(Ui ui, Box card, Phrase label, Patient shown)
    {
        ui.Label(label, card);
        ui.Card(card);
        ui.Text(Phrase.Verbatim(Names.Shortened(shown.Name)), new Box(card.Left + 6, card.Top + 5, 348, 11), Ui.Body.Strong);
        ui.Text(Names.Identity(shown), new Box(card.Left + 6, card.Top + 18, 348, 11), Ui.Body);
    }

    private void ChangeId(Patient patient, Action<Patient> changed) =>
        AskId("Change the ID", $"The ID is now {patient.Id}.", "Save", (id, holder, refuse) =>
        {
            if (holder is not null && holder.Id != patient.Id)
            {
                refuse("This ID is already in use");
            }
            else
            {
                stack.Run("Saving", by => Archive.Patients.ChangeId(by, patient, id), changed);
            }
        });

    private void Merge(Patient patient, Action<Patient> changed) =>
        AskId("Merge into another record", "Enter the ID of the record that is to be kept.", "Next", (_, kept, refuse) =>
        {
            if (kept is null || kept.Id == patient.Id)
            {
                refuse("No other record has this ID.");
            }
            else
            {
                ConfirmMerge(patient, kept, changed);
            }
        });

    private void ConfirmMerge(Patient patient, Patient kept, Action<Patient> changed)
    {
        void MergeNow() => stack.Run("Saving", by => Archive.Patients.Merge(by, patient, kept), Merged);

        void Merged()
        {
            changed(kept);
            registration.AskAboutPastVisits(kept);
        }

        void Draw(Ui ui)
        {
            DrawRecord(ui, new Box(20, 54, 360, 34), "This record goes", patient);
            DrawRecord(ui, new Box(20, 108, 360, 34), "Its visits move to this record", kept);
            ui.Text("This cannot be undone.", new Box(20, 156, 360, 10), Ui.Body.Strong.In(Palette.Alert));
        }

        stack.Push(
            new PanelScreen("Is this the same person?", Draw, Choice.Dangerous("Merge", MergeNow), Choice.Back(stack.Pop))
        );
    }

    private void Erase(Patient patient)
    {
        void Erased()
        {
            stack.Clear();
            stack.Tell(
                "The patient is erased",
                "Earlier backups, exports, printouts and the hospital's server still hold their copies."
            );
        }

        void Confirm(string id, Patient? holder, Action<Phrase> refuse)
        {
            if (holder?.Id == patient.Id)
            {
                stack.Run("Erase this patient", by => Archive.Patients.Erase(by, patient), Erased);
            }
            else
            {
                refuse("That is not this patient's ID.");
            }
        }

        stack.Run(
            "Erase this patient",
            _ => Archive.Sessions.Of(patient.Id).Count,
            visits =>
                AskId(
                    "Erase this patient",
                    $"The record and its visits ({visits}) cannot be brought back. To erase them, type the ID: {patient.Id}",
                    "Erase",
                    Confirm,
                    isDangerous: true
                )
        );
    }

    /// <param name="attempt">Gets the ID, the record that has it, and a way to refuse it.</param>
    private void AskId(
        Phrase title,
        Phrase hint,
        Phrase accept,
        Action<string, Patient?, Action<Phrase>> attempt,
        bool isDangerous = false
    )
    {
        var field = new TextField("Patient ID", FieldKind.Code, Visit.LongestId);
        void Submit(FormScreen form)
        {
            string id = field.Text.Trim();
            if (id.Length == 0)
            {
                form.Refuse(field, "Enter the patient's ID.");
            }
            else
            {
                stack.Run(title, _ => Archive.Patients.Find(id), holder => attempt(id, holder, why => form.Refuse(field, why)));
            }
        }

        stack.Push(
            new FormScreen(title, hint, [field], Submit, stack.Pop)
            {
                Accept = accept,
                IsDangerous = isDangerous,
                Role = Role.Administrator,
            }
        );
    }
}
