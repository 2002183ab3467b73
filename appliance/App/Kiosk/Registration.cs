using System.Globalization;
using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Screens;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>Enters or corrects a patient's record. The ID of a stored one cannot change.</summary>
internal sealed class Registration(
    Actor actor,
    PatientStore store,
    DateOnly today,
    Action<IScreen> show,
    Action<Patient> done,
    Action back
)
{
    private const string DateDigits = "yyyyMMdd";

    public static HandUsed? ChooseHand(Ui ui, Box box, HandUsed? hand) =>
        ui.Options(
            box,
            "Hand used",
            ui.Took(Key.Left) ? HandUsed.Left
                : ui.Took(Key.Right) ? HandUsed.Right
                : hand,
            (HandUsed.Left, "Left"),
            (HandUsed.Right, "Right")
        );

    public void Begin(Patient patient, bool isNew)
    {
        TextField id = new("Patient ID", FieldKind.Code, Visit.LongestId, patient.Id) { Width = 1.3 };
        TextField name = new("Name", FieldKind.Name, Patient.LongestName, patient.Name) { Width = 2.2 };
        TextField born = new(
            "Birth date",
            FieldKind.Date,
            DateDigits.Length,
            patient.Born?.ToString(DateDigits, CultureInfo.InvariantCulture) ?? ""
        );
        TextField education = new("Education (years)", FieldKind.Digits, 2, $"{patient.EducationYears}");
        (TextField, Phrase)? Submit()
        {
            int age = DateOnly.TryParseExact(born.Text, DateDigits, out DateOnly date) ? Patient.AgeYears(date, today) : -1;
            int mostYears = Math.Min(age, Visit.MostEducationYears);
            int years = int.TryParse(education.Text, out int typed) ? typed : int.MaxValue;
            (TextField, Phrase)? problem =
                id.Text.Trim().Length == 0 ? (id, "Enter the patient's ID.")
                : name.Text.Trim().Length == 0 ? (name, "Enter the name.")
                : age is < Visit.YoungestYears or > Visit.OldestYears
                    ? (
                        born,
                        Phrase.Of(
                            $"Enter the birth date as year, month, day, for an age of {Visit.YoungestYears} to {Visit.OldestYears}."
                        )
                    )
                : years > mostYears ? (education, Phrase.Of($"Enter the years of education, from 0 to {mostYears}."))
                : null;
            if (problem is null)
            {
                CheckForDuplicate(
                    patient with
                    {
                        Id = id.Text.Trim(),
                        Name = name.Text.Trim(),
                        Born = date,
                        EducationYears = years,
                    },
                    isNew
                );
            }

            return problem;
        }

        show(
            new FormScreen(
                isNew ? "New patient" : Phrase.Of($"ID {patient.Id}"),
                "The birth date is year, month, day: 1958-03-27.",
                isNew ? [id, name, born, education] : [name, born, education],
                Submit,
                back
            )
        );
    }

    private void CheckForDuplicate(Patient patient, bool isNew)
    {
        Patient? sameId = isNew ? store.Find(patient.Id) : null;
        if ((sameId ?? (isNew ? store.LikelyDuplicate(patient) : null)) is not { } other)
        {
            AskDetails(patient, isNew);
            return;
        }

        show(
            new MessageScreen(
                sameId is null ? "Is this the same person?" : "This ID is already in use",
                $"{other.Name}\n{FindScreen.Identity(other)}",
                new Choice("Use this record", () => done(other)),
                new Choice("Another person", () => AskDetails(patient, isNew), IsOffered: () => sameId is null),
                Choice.Back(() => Begin(patient, isNew))
            )
        );
    }

    private void AskDetails(Patient patient, bool isNew)
    {
        void Draw(Ui ui)
        {
            (Box first, Box last) = (new(20, 48, 360, 22), new(20, 120, 360, 22));
            patient = patient with
            {
                Hand = ChooseHand(ui, first.Column(0, 3, gap: 8), patient.Hand),
                Glasses = ui.YesOrNo(first.Column(1, 3, gap: 8), "Glasses", patient.Glasses),
                HealthyControl = ui.YesOrNo(first.Column(2, 3, gap: 8), "Healthy control", patient.HealthyControl),
                Lesion = ui.Options(
                    new Box(20, 84, 360, 22),
                    "Side of the brain with the lesion",
                    patient.Lesion,
                    (LesionSide.Unknown, "Unknown or none"),
                    (LesionSide.Left, "Left"),
                    (LesionSide.Right, "Right"),
                    (LesionSide.Both, "Both")
                ),
                Language = ui.Languages(last, "The patient's language", patient.Language ?? ui.StaffLanguage.Code),
            };
            ui.Text(
                patient.Hand is null ? "Choose the hand that the patient will use." : "",
                new Box(20, 160, 360, 10),
                Ui.Body.Strong.In(Palette.Accent)
            );
        }

        void Save()
        {
            store.Save(actor, patient);
            done(patient);
        }

        show(
            new PanelScreen(
                Phrase.Verbatim(Names.Shortened(patient.Name)),
                Draw,
                new Choice("Save", Save, Key.Enter, () => patient.Hand is not null),
                Choice.Back(() => Begin(patient, isNew))
            )
        );
    }
}
