using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Screens;

/// <summary>Enters or corrects a patient's record. The ID of a stored one cannot change here.</summary>
internal sealed class Registration(
    ScreenStack stack,
    RecordsInUse records,
    WristbandLookup lookup,
    SettingsStore settings,
    TimeProvider calendar
)
{
    private DateStyle Dates => settings.Current.Dates;

    /// <param name="done">Gets the stored record, once these screens are closed.</param>
    public void Begin(Patient patient, bool isNew, Action<Patient> done)
    {
        Action leave = stack.Mark();
        void Finish(Patient stored)
        {
            leave();
            done(stored);
        }

        if (isNew)
        {
            AskIdentity(patient, isNew, typed => CheckForDuplicate(typed, Finish));
        }
        else
        {
            stack.About(Subject.Of(patient));
            AskIdentity(patient, isNew, typed => AskDetails(typed, Finish));
        }
    }

    /// <summary>After a merge, which may have brought visits that say something else.</summary>
    public void AskAboutPastVisits(Patient patient)
    {
        SessionStore sessions = records.Archive.Sessions;
        void Correct(VisitFacts wrong) => stack.Run("Saving", by => sessions.Correct(by, patient, wrong), stack.Pop);

        stack.Run(
            "Saving",
            _ => sessions.Disagreements(patient),
            differing =>
            {
                if (differing != VisitFacts.None)
                {
                    stack.Push(new PastVisitsScreen(differing, Correct, stack.Pop));
                }
            }
        );
    }

    private void AskIdentity(Patient patient, bool isNew, Action<Patient> next)
    {
        TextField id = new("Patient ID", FieldKind.Code, Visit.LongestId, patient.Id) { Width = 1.3 };
        TextField name = new("Name", FieldKind.Name, Patient.LongestName, patient.Name) { Width = 2.2 };
        TextField born = new("Birth date", FieldKind.Date, TextField.LongestDate, LocalDates.Write(patient.Born, Dates));
        TextField education = new("Education (years)", FieldKind.Digits, 2, $"{patient.EducationYears}");
        void Submit(FormScreen form)
        {
            DateOnly? date = LocalDates.Read(born.Text, Dates);
            int age = date is { } day ? Patient.AgeYears(day, calendar.Today()) : -1;
            int mostYears = Math.Min(age, Visit.MostEducationYears);
            if (id.Text.Trim().Length == 0)
            {
                form.Refuse(id, "Enter the patient's ID.");
            }
            else if (name.Text.Trim().Length == 0)
            {
                form.Refuse(name, "Enter the name.");
            }
            else if (age is < Visit.YoungestYears or > Visit.OldestYears)
            {
                form.Refuse(
                    born,
                    $"Enter the birth date like {LocalDates.Example:yyyy-MM-dd}, for an age of {Visit.YoungestYears} to {Visit.OldestYears}."
                );
            }
            else if (!int.TryParse(education.Text, out int years) || years > mostYears)
            {
                form.Refuse(education, $"Enter the years of education, from 0 to {mostYears}.");
            }
            else
            {
                next(patient with { Id = id.Text.Trim(), Name = name.Text.Trim(), Born = date, EducationYears = years });
            }
        }

        var screen = new FormScreen(
            isNew ? "New patient" : Phrase.Of($"ID {patient.Id}"),
            $"A birth date is written like {LocalDates.Example:yyyy-MM-dd}.",
            isNew ? [id, name, born, education] : [name, born, education],
            Submit,
            stack.Pop
        );
        if (!isNew || records.IsPractice)
        {
            stack.Push(screen);
            return;
        }

        var asking = new WristbandScreen(stack, lookup, screen, new IdentityFields(id, name, born, education));
        stack.Push(asking);
        stack.WhenClosed(asking.Dispose);
    }

    private void CheckForDuplicate(Patient patient, Action<Patient> finish)
    {
        PatientStore store = records.Archive.Patients;
        void Checked(Patient? other)
        {
            if (other is null)
            {
                AskDetails(patient, finish);
                return;
            }

            bool hasSameId = other.Id.Equals(patient.Id, StringComparison.OrdinalIgnoreCase);
            stack.Push(
                new MessageScreen(
                    hasSameId ? "This ID is already in use" : "Is this the same person?",
                    $"{other.Name}\n{Names.Identity(other)}",
                    new Choice("Use this record", () => finish(other)),
                    new Choice("Another person", () => AskDetails(patient, finish), IsOffered: () => !hasSameId),
                    Choice.Back(stack.Pop)
                )
            );
        }

        stack.Run("New patient", _ => store.Find(patient.Id) ?? store.LikelyDuplicate(patient), Checked);
    }

    private void AskDetails(Patient patient, Action<Patient> finish)
    {
        stack.About(Subject.Of(patient));
        stack.Push(new PatientDetailsScreen(patient, AskKnown, chosen => CheckPastVisits(chosen, finish), stack.Pop));
    }

    private void AskKnown(Patient patient, Action<KnownFacts> learn)
    {
        void Done(KnownFacts known)
        {
            stack.Pop();
            learn(known);
        }

        stack.Push(new KnownFactsScreen(patient.Known, (date, take) => AskStrokeDate(patient, date, take), Done, stack.Pop));
    }

    private void AskStrokeDate(Patient patient, DateOnly? known, Action<DateOnly?> take)
    {
        TextField field = new("Date of the stroke", FieldKind.Date, TextField.LongestDate, LocalDates.Write(known, Dates));
        void Submit(FormScreen form)
        {
            DateOnly? date = LocalDates.Read(field.Text, Dates);
            if (field.Text.Length > 0 && !(date >= patient.Born && date <= calendar.Today()))
            {
                form.Refuse(field, $"Enter a date like {LocalDates.Example:yyyy-MM-dd}, between the birth and today.");
                return;
            }

            stack.Pop();
            take(date);
        }

        stack.Push(
            new FormScreen(
                "Date of the stroke",
                $"Like {LocalDates.Example:yyyy-MM-dd}. Leave it empty if it is not known.",
                [field],
                Submit,
                stack.Pop
            )
        );
    }

    private void CheckPastVisits(Patient patient, Action<Patient> finish)
    {
        Archive archive = records.Archive;
        void Save(VisitFacts wrong)
        {
            void Write(Actor by) =>
                archive.Database.Write(_ =>
                {
                    archive.Patients.Save(by, patient);
                    archive.Sessions.Correct(by, patient, wrong);
                });

            stack.Run("Saving", Write, () => finish(patient));
        }

        stack.Run(
            "Saving",
            _ => archive.Sessions.Disagreements(patient),
            differing =>
            {
                if (differing == VisitFacts.None)
                {
                    Save(VisitFacts.None);
                }
                else
                {
                    stack.Push(new PastVisitsScreen(differing, Save, stack.Pop));
                }
            }
        );
    }
}
