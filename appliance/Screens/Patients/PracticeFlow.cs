using ScreeningKiosk.Station;

namespace ScreeningKiosk.Screens;

/// <summary>Begins and ends a practice with a virtual patient.</summary>
internal sealed class PracticeFlow(ScreenStack stack, RecordsInUse records, TestFlow test, TimeProvider calendar)
{
    public Choice Choice() => records.IsPractice ? new("End the practice", End) : new("Practise with a virtual patient", Begin);

    private void Begin() =>
        stack.Run(
            "Starting",
            _ => records.BeginPractice(calendar.Today()),
            patient =>
            {
                stack.Clear();
                test.AskConsent(patient);
            }
        );

    private void End() => stack.Run("Closing", _ => records.EndPractice(), stack.Clear);
}
