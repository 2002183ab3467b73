using ScreeningKiosk.Analysis;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Reports.TrailMaking;

/// <summary>Results as sentences, shared by the report, the results screen and the command line.</summary>
internal static class TrailWords
{
    public const string WithoutLetters =
        "Part B went white 1, black 1, white 2, and so on; a star marks a black circle. It is our own design, and cannot be compared with the lettered part B.";

    public static string PartName(TrailMakingResult part) => $"Part {TrailOutcome.Letter(part)}";

    public static string Time(TrailMakingResult? part) =>
        part switch
        {
            null => "Not done",
            { TotalTimeS: { } timeS } => $"{timeS:0.0} s",
            { Skipped: not null } => part.Extent() > 0 ? "Given up" : "Skipped",
            { Ending: TrailEnding.NotStarted } => "Not started",
            _ => "Not completed",
        };

    public static string Errors(TrailMakingResult? part) =>
        part?.ReachingErrors is { } errors ? Words.Count(errors, "error") : "";

    public static string Progress(TrailMakingResult part) =>
        part.Ending switch
        {
            TrailEnding.TimeLimit =>
                $"Reached {part.TargetsReached} of {part.Figures.Targets.Count} targets within the {TrailReferee.TimeLimitMs / 1000} s limit.",
            TrailEnding.Stopped => $"Stopped after {part.TargetsReached} of {part.Figures.Targets.Count} targets.",
            _ => "",
        };

    public static string OtherAttempt(TrailMakingResult part) =>
        Words.Join([$"There was another attempt, on form {part.Form}.", .. part.Notes.Where(IsAboutTheAttempt)]);

    public static string Contrast(PartContrast contrast) =>
        contrast is { BMinusAS: { } difference, BOverA: { } ratio }
            ? $"Cost of switching between numbers and letters:  B − A = {difference:0.0;−0.0} s,  B/A = {ratio:0.00}"
            : "B − A and B/A need both parts completed.";

    public static string Band(PercentileBand band) =>
        band.From == 0 ? "below the 10th"
        : band.To == 100 ? "90th or above"
        : $"{band.From}th to {band.To}th";

    public static string Quality(TrailMakingResult part)
    {
        DataQuality quality = part.DataQuality;
        string?[] facts =
        [
            quality.HandDevice is { } hand ? $"Hand: {hand}." : null,
            !quality.GazeRecorded ? "No eye tracker."
            : quality.Tracker is { } tracker ? $"Gaze: {tracker}."
            : null,
            quality.ValidationAccuracyDeg is { } accuracy ? $"Validated to {accuracy:0.0}°." : null,
            quality.GazeRateHz is { } rate ? $"{rate:0} Hz;" : null,
            quality.GazeLostShare is { } lost ? $"{lost * 100:0}% of gaze lost." : null,
            quality.FixationsOnTargetsShare is { } share ? $"{share * 100:0}% of fixations on targets." : null,
            quality.DriftCorrection is { } drift
                ? $"Drift of {new[] { drift.StartDeg, drift.EndDeg }.Max(deg => double.Hypot(deg[0], deg[1])):0.0}° corrected."
                : null,
        ];
        return string.Join(' ', facts.OfType<string>());
    }

    private static bool IsAboutTheAttempt(string note) =>
        note.StartsWith("Not ", StringComparison.Ordinal)
        || note.StartsWith(Incidents.InterruptedPrefix, StringComparison.Ordinal);
}
