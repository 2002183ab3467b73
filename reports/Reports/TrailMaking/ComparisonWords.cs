using ScreeningKiosk.Analysis.Norms;
using ScreeningKiosk.Analysis.TrailMaking;

namespace ScreeningKiosk.Reports.TrailMaking;

internal static class ComparisonWords
{
    public const string ChangeCaveat = "A difference may be chance or practice: too few controls have returned to judge it.";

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
        return $"{place} the {low:0.0} to {high:0.0} s expected of {HealthyRange.Coverage * 100:0}% of healthy people this age ({norm.Controls} controls tested on this apparatus).";
    }

    public static string? Judged(TrailMakingResult part, ReliableChange? change)
    {
        if (change is null)
        {
            return null;
        }

        string place = "within";
        if (!change.HealthyRange.Holds(part.TotalTimeS!.Value))
        {
            place = part.TotalTimeS > change.HealthyRange.High ? "slower than" : "faster than";
        }

        return $"That is {place} the {change.HealthyRange.Low:0.0} to {change.HealthyRange.High:0.0} s that chance and practice would give ({change.Controls} returning controls).";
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
