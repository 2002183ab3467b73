using ScreeningKiosk.Reports.Drawing;

namespace ScreeningKiosk.Screens;

/// <summary>The part of a record that is chosen, not typed.</summary>
internal sealed class PatientDetailsScreen(
    Patient patient,
    Action<Patient, Action<KnownFacts>> askKnown,
    Action<Patient> save,
    Action back
) : IScreen
{
    public static HandUsed? ChooseHand(Ui ui, Box box, HandUsed? hand)
    {
        if (ui.Took(Key.Left))
        {
            hand = HandUsed.Left;
        }
        else if (ui.Took(Key.Right))
        {
            hand = HandUsed.Right;
        }

        return ui.Options(box, "Hand used", hand, (HandUsed.Left, "Left"), (HandUsed.Right, "Right"));
    }

    /// <summary>Null unless the chosen hand is the weak one and the other is not.</summary>
    public static Phrase? HandAdvice(Patient patient)
    {
        bool couldSwap = patient.Hand is { } hand && patient.Known.IsWeak(hand) && patient.Known.WeakSide != Affected.Both;
        return couldSwap ? Phrase.Of("That is the weak side. Use the other hand if you can.") : null;
    }

    public void Frame(Ui ui)
    {
        ui.Heading(Phrase.Verbatim(Names.Shortened(patient.Name)));
        var row = new Box(20, 48, 360, 22);
        patient = patient with
        {
            Hand = ChooseHand(ui, row.Column(0, 3, gap: 8), patient.Hand),
            Glasses = ui.YesOrNo(row.Column(1, 3, gap: 8), "Glasses", patient.Glasses),
            HealthyControl = ui.YesOrNo(row.Column(2, 3, gap: 8), "Healthy control", patient.HealthyControl),
            Lesion = ui.Options(
                row with
                {
                    Top = 84,
                },
                "Side of the brain with the lesion",
                patient.Lesion,
                (LesionSide.Unknown, "Unknown or none"),
                (LesionSide.Left, "Left"),
                (LesionSide.Right, "Right"),
                (LesionSide.Both, "Both")
            ),
            Language = ui.Languages(row with { Top = 120 }, "The patient's language", patient.Language ?? ui.StaffLanguage.Code),
        };
        Phrase? advice = patient.Hand is null ? "Choose the hand that the patient will use." : HandAdvice(patient);
        ui.Text(advice ?? "", new Box(20, 160, 360, 10), Ui.Body.Strong.In(Palette.Accent));
        void Learn(KnownFacts known) => patient = patient with { Known = known, Hand = patient.Hand ?? known.SuggestedHand() };

        ui.Choices(
            new Choice("Save", () => save(patient), Key.Enter) { IsEnabled = patient.Hand is not null },
            new Choice("What is already known", () => askKnown(patient, Learn)),
            Choice.Back(back)
        );
    }
}
