using ScreeningKiosk.Analysis.Statistics;

namespace ScreeningKiosk.Analysis.TrailMaking;

/// <summary>
/// What the clinic's own healthy controls lead one to expect at a patient's age: log time regressed on age, with the
/// prediction interval for one new person. Without an expectation, <paramref name="Refusal"/> says why.
/// </summary>
internal sealed record LocalNorm(
    int Controls,
    string? Refusal,
    double? ExpectedS = null,
    double? LowS = null,
    double? HighS = null
)
{
    /// <summary>Ours: with fewer, the estimate of the spread is itself uncertain by more than a sixth.</summary>
    public const int FewestControls = 20;

    public const double Coverage = 0.9;

    /// <param name="earlier">The station's sessions before this one, oldest first.</param>
    public static LocalNorm For(TrailMakingResult part, Visit visit, IEnumerable<SessionResults> earlier)
    {
        // Each control counts once, with their first attempt: a later one has had practice.
        (double Age, double LogTime)[] controls =
        [
            .. earlier
                .Where(other => other is { Simulated: false, Session: not null } && !other.Session.Visit.IsSamePatient(visit))
                .SelectMany(
                    other => other.Tasks.OfType<TrailMakingResult>().Where(run => run.Task == part.Task && run.Extent() > 0),
                    (other, run) => (other.Session!.Visit, Run: run)
                )
                .DistinctBy(attempt => attempt.Visit.PatientId, StringComparer.OrdinalIgnoreCase)
                .Where(first => first.Visit.HealthyControl && first.Run.Method() == part.Method() && HasSoundTime(first.Run))
                .Select(first => ((double)first.Visit.AgeYears, Math.Log(first.Run.TotalTimeS!.Value))),
        ];
        string? refusal =
            part.Simulated ? "simulated data is never compared with people"
            : controls.Length < FewestControls
                ? $"{controls.Length} of the {FewestControls} healthy controls needed have been tested on this apparatus and these forms"
            : visit.AgeYears < controls.Min(control => control.Age) || visit.AgeYears > controls.Max(control => control.Age)
                ? $"the controls are aged {controls.Min(control => control.Age)} to {controls.Max(control => control.Age)}"
            : !HasSoundTime(part) ? "there is no sound time to compare"
            : null;
        if (refusal is not null || LineFit.Of(controls) is not { } line)
        {
            return new LocalNorm(controls.Length, refusal ?? "the controls are all of one age");
        }

        double middle = line.At(visit.AgeYears);
        double margin = line.PredictionMargin(visit.AgeYears, Coverage);
        return new LocalNorm(controls.Length, null, Seconds(middle), Seconds(middle - margin), Seconds(middle + margin));
    }

    private static bool HasSoundTime(TrailMakingResult part) => part.SoundTimeS() > 0;

    private static double Seconds(double logTime) => Math.Round(Math.Exp(logTime), 1);
}
