namespace ScreeningKiosk.Tasks.TrailMaking;

internal enum TrailStepKind
{
    /// <summary>The hand entered the next target, or the first.</summary>
    Reached,

    /// <summary>The hand left the last correct target.</summary>
    Left,

    /// <summary>The hand came back into the last correct target.</summary>
    Returned,

    /// <summary>The hand chose a wrong target.</summary>
    Error,
    TimedOut,

    /// <summary>The hand stopped or lifted in a finished target, which is no error.</summary>
    Revisited,

    /// <summary>Version 1 of the rules sent the patient back for what is no error today.</summary>
    SentBack,
}

/// <param name="Target">Index from 0.</param>
internal readonly record struct TrailStep(double TimeMs, TrailStepKind Kind, int Target);

/// <summary>The hand picked a target, by whatever rule.</summary>
internal readonly record struct TargetChoice(int Target, double TimeMs);
