using ScreeningKiosk.Analysis.TrailMaking;

namespace ScreeningKiosk.Reports.TrailMaking;

internal static class ComparisonWords
{
    public const string ChangeCaveat = "A difference may be chance or practice: this kiosk has no limits of reliable change.";

    public static string Local(TrailMakingResult part, LocalNorm norm)
    {
        if (norm is not { LowS: { } low, HighS: { } high })
        {
            return $"No local norm: {norm.Refusal}.";
        }

        string place =
            part.TotalTimeS > high ? "Slower than"
            : part.TotalTimeS < low ? "Faster than"
            : "Within";
        return $"{place} the {low:0.0} to {high:0.0} s expected of {LocalNorm.Coverage * 100:0}% of healthy people this age ({norm.Controls} controls tested on this apparatus).";
    }

    public static string Change(TrailMakingResult part, VisitChange change)
    {
        string letter = TrailOutcome.Letter(part);
        string date = $"{change.Since:yyyy-MM-dd}";
        return change switch
        {
            { PreviousOutcome: { } outcome } => $"On {date} {letter} was {outcome}.",
            { ChangeS: { } seconds } =>
                $"{letter} took {Math.Abs(seconds):0.0} s {(seconds < 0 ? "less" : "more")} than on {date} ({change.PreviousS:0.0} s).",
            _ => $"{letter} is not compared with {date} ({change.PreviousS:0.0} s): {change.Refusal}.",
        };
    }
}
