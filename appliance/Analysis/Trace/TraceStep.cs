using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Analysis.Trace;

/// <summary>From entering one circle to entering the next.</summary>
/// <param name="GapMm">Between the two circles' edges.</param>
/// <param name="WaitMs">At rest in the first circle.</param>
/// <param name="CrossingMs">From leaving it for the last time.</param>
/// <param name="UnseenMs">Of the crossing, with the finger off the glass.</param>
internal sealed record TraceStep(
    int From,
    double LengthMm,
    double GapMm,
    double DurationMs,
    double WaitMs,
    double CrossingMs,
    double UnseenMs
)
{
    /// <summary>A finger that only skips on its way is still drawing.</summary>
    public bool IsTap => 2 * UnseenMs > CrossingMs;

    public static TraceStep[] All(HandCourse hand, HandMotion motion) =>
        [.. Enumerable.Range(0, hand.ArrivalsMs.Count - 1).Select(from => Of(from, hand, motion))];

    public double CrossingMmPerS() => 1000 * (IsTap ? LengthMm : GapMm) / CrossingMs;

    private static TraceStep Of(int from, HandCourse hand, HandMotion motion)
    {
        (double startMs, double endMs) = (hand.ArrivalsMs[from], hand.ArrivalsMs[from + 1]);
        double leftMs = Math.Max(
            startMs,
            hand.Steps.LastOrDefault(step => step.Kind == TrailStepKind.Left && step.Target == from).TimeMs
        );
        (Target one, Target next) = (hand.Targets[from], hand.Targets[from + 1]);
        double lengthMm = one.Centre().DistanceTo(next.Centre());
        return new TraceStep(
            from,
            lengthMm,
            Math.Max(0, lengthMm - one.RadiusMm - next.RadiusMm),
            endMs - startMs,
            Math.Max(0, leftMs - startMs - motion.MovingMs(startMs, leftMs)),
            Math.Max(1, endMs - leftMs),
            motion.UnseenMs(leftMs, endMs)
        );
    }
}
