using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Analysis.TrailMaking;

/// <summary>How a part went, in a clause: a time only if it was completed, and otherwise how far it got.</summary>
internal static class TrailOutcome
{
    public static string Letter(TrailMakingResult part) => Letter(part.Task);

    public static string Letter(string task) =>
        task switch
        {
            TrailParts.A => "A",
            TrailParts.B => "B",
            _ => "B without letters",
        };

    public static string Of(TrailMakingResult part)
    {
        string errors = Words.Count(part.ReachingErrors ?? 0, "error");
        string progress = $"{part.TargetsReached} of {part.Figures.Targets.Count} targets, {errors}";
        return part.Ending switch
        {
            TrailEnding.Completed => $"{part.TotalTimeS:0.0} s, {errors}",
            TrailEnding.NotStarted => "not started",
            _ => $"{Ending(part)}: {progress}",
        };
    }

    /// <summary>For a part that was begun and not completed.</summary>
    public static string Ending(TrailMakingResult part)
    {
        if (part.Ending == TrailEnding.TimeLimit)
        {
            return $"not completed in {TrailReferee.TimeLimitMs / 1000} s";
        }

        string how = part switch
        {
            { CutOff: true } => "left unfinished",
            { Skipped: null } => "stopped",
            _ => "given up",
        };
        return $"{how} after {Math.Floor(part.ElapsedS ?? 0)} s";
    }
}
