using ScreeningKiosk.Tasks;
using ScreeningKiosk.Tasks.AppleSearch;
using ScreeningKiosk.Tasks.Cancellation;
using ScreeningKiosk.Tasks.FieldCheck;
using ScreeningKiosk.Tasks.LookTap;
using ScreeningKiosk.Tasks.Trace;
using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Screens;

/// <summary>What the staff call protocols and tasks, and about how long they take.</summary>
internal static class ProtocolWords
{
    // Ours, as are the tasks' times, which are rounded from the virtual patient `stroke`. No person has been timed.
    private const double InstructionsS = 15;
    private const double PracticeS = 20;

    /// <summary>An imported session may name a protocol that this station lacks.</summary>
    public static Phrase Title(string protocol) =>
        protocol switch
        {
            "stroke" => "Stroke screening",
            "brief" => "Trail Making only",
            "standard" => "Trails and search",
            "extended" => "Trails, search, lights",
            "look-tap-full" => "Look and tap, in full",
            "adaptive" => "Adaptive search",
            _ => Phrase.Verbatim(protocol),
        };

    public static Phrase TaskName(string task) => Describe(task).Name;

    public static int Minutes(IEnumerable<ProtocolStep> steps) => (int)Math.Max(1, Math.Round(steps.Sum(Seconds) / 60));

    private static double Seconds(ProtocolStep step) =>
        InstructionsS
        + step switch
        {
            { Practice: true } => PracticeS,
            { Design: LookTapDesign.Full } => 600,
            _ => Describe(step.Task).Seconds,
        };

    private static (Phrase Name, double Seconds) Describe(string task) =>
        task switch
        {
            TraceDesign.Task => ("Trace", 25),
            CancellationLayout.Task => ("Cancellation", 65),
            FieldDesign.Task => ("Field check", 75),
            TrailParts.A => ("Part A", 60),
            TrailParts.B or TrailParts.BCircles => ("Part B", 80),
            AppleDesign.Task => ("Apple search", 100),
            LookTapDesign.Task => ("Look and tap", 70),
            _ => ("Adaptive search", 840),
        };
}
