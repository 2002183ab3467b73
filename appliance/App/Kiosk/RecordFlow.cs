using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Screens;
using ScreeningKiosk.Station;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>Putting a patient's record right. All but correcting the details needs an administrator.</summary>
/// <param name="done">Gets the record that remains; null after an erasure.</param>
internal sealed class RecordFlow(Workstation bench, Doorkeeper door, Action<IScreen> show, Patient patient, Action<Patient?> done)
{
    private Archive Archive => bench.Records.Archive;

    public void Begin()
    {
        door.EndApproval();
        Choice ForAdministrator(Phrase label, Action act) => new(label, () => door.AsAdministrator(act, show, Begin));
        show(
            new ListScreen(
                Phrase.Verbatim(patient.Name.Length > 0 ? Names.Shortened(patient.Name) : patient.Id),
                [
                    new("Correct the details", () =>
                        new Registration(bench.Actor, Archive.Patients, bench.Today, show, done, Begin).Begin(
                            patient,
                            isNew: false
                        )
                    ),
                    ForAdministrator("Change the ID", ChangeId),
                    ForAdministrator("Merge into another record", Merge),
                    ForAdministrator("Erase this patient", Erase),
                ],
                () => done(patient)
            )
        );
    }

    private void ChangeId() =>
        AskId("Change the ID", $"The ID is now {patient.Id}.", "Save", id =>
            Archive.Patients.Find(id) is { } other && other.Id != patient.Id
                ? "This ID is already in use"
                : Do(() => done(Archive.Patients.ChangeId(bench.Actor, patient, id)))
        );

    private void Merge() =>
        AskId("Merge into another record", "Enter the ID of the record that is to be kept.", "Next", id =>
            Archive.Patients.Find(id) is { } kept && kept.Id != patient.Id
                ? Do(() => ConfirmMerge(kept))
                : "No other record has this ID."
        );

    private void ConfirmMerge(Patient kept)
    {
        void MergeNow()
        {
            Archive.Patients.Merge(bench.Actor, patient, kept);
            done(kept);
        }

        void Draw(Ui ui)
        {
            DrawRecord(ui, new Box(20, 54, 360, 34), "This record goes", patient);
            DrawRecord(ui, new Box(20, 108, 360, 34), "Its visits move to this record", kept);
            ui.Text("This cannot be undone.", new Box(20, 156, 360, 10), Ui.Body.Strong.In(Palette.Alert));
        }

        show(new PanelScreen("Is this the same person?", Draw, new Choice("Merge", MergeNow), Choice.Back(Begin)));
    }

    private static void DrawRecord(Ui ui, Box card, Phrase label, Patient shown)
    {
        ui.Label(label, card);
        ui.Card(card);
        ui.Text(Phrase.Verbatim(Names.Shortened(shown.Name)), new Box(card.Left + 6, card.Top + 5, 348, 11), Ui.Body.Strong);
        ui.Text(FindScreen.Identity(shown), new Box(card.Left + 6, card.Top + 18, 348, 11), Ui.Body);
    }

    private void Erase()
    {
        void EraseNow()
        {
            Archive.Patients.Erase(bench.Actor, patient);
            show.Tell(
                "The patient is erased",
                "Earlier backups, exports, printouts and the hospital's server still hold their copies.",
                () => done(null)
            );
        }

        AskId(
            "Erase this patient",
            $"The record and its visits ({Archive.Sessions.Of(patient.Id).Count}) cannot be brought back. To erase them, type the ID: {patient.Id}",
            "Erase",
            id => id.Equals(patient.Id, StringComparison.OrdinalIgnoreCase) ? Do(EraseNow) : "That is not this patient's ID."
        );
    }

    /// <param name="attempt">Acts on the ID, or says why not.</param>
    private void AskId(Phrase title, Phrase hint, Phrase accept, Func<string, Phrase?> attempt)
    {
        var id = new TextField("Patient ID", FieldKind.Code, Visit.LongestId);
        (TextField, Phrase)? Submit() =>
            (id.Text.Trim().Length == 0 ? "Enter the patient's ID." : attempt(id.Text.Trim())) is { } problem
                ? (id, problem)
                : null;
        show(new FormScreen(title, hint, [id], Submit, Begin) { Accept = accept });
    }

    private static Phrase? Do(Action act)
    {
        act();
        return null;
    }
}
