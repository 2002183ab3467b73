namespace ScreeningKiosk.Tasks.AppleSearch;

/// <summary>Q1K's messages, and their codes for EGI Net Station.</summary>
internal static class AppleMessages
{
    public const string FlyIn = "APPLE_FLY_IN";
    public const string GazeToApple = "GAZE_TO_ATTENTION_APPLE";
    public const string NoGazeToApple = "NO_GAZE_TO_APPLE";
    public const string Fixation = "DISPLAY_FIXATION";
    public const string Search = "DISPLAY_SEARCH";
    public const string GazeToTarget = "GAZE_TO_TARGET";
    public const string Timeout = "TIMEOUT";
    public const string Reward = "DISPLAY_REWARD";
    public const string Blank = "DISPLAY_BLANK";

    /// <summary>
    /// Exactly as Q1K's table prints them, since its scripts expect that: every code for 13 distractors ends in "tc", and a
    /// look at the apple before a conjunction has the code for blue apples. The table gives the two time-outs none.
    /// </summary>
    public static string? EgiCode(string message, AppleCell cell)
    {
        string? stem = message switch
        {
            FlyIn => "da",
            GazeToApple => "ga",
            Fixation => "df",
            Search => "ds",
            GazeToTarget => "gt",
            Reward => "dr",
            Blank => "db",
            _ => null,
        };
        char kind =
            cell.Condition == AppleCondition.Slice ? 's'
            : cell.Condition == AppleCondition.Colour || message == GazeToApple ? 'a'
            : 'c';
        return stem is null ? null
            : cell.Size == 13 ? $"{stem}tc"
            : $"{stem}{cell.Size}{kind}";
    }
}
