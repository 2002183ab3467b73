namespace ScreeningKiosk.Analysis.Gaze;

internal enum GazeLabel : byte
{
    Fixation = 1,
    Saccade,

    /// <summary>Post-saccadic oscillation.</summary>
    Pso,
    Lost,

    /// <summary>Tracked, but too brief or too unsteady to be a fixation.</summary>
    Unclassified,
}

/// <summary>The samples with start ≤ t &lt; end.</summary>
/// <param name="Position">A fixation's centre, or where a movement ended.</param>
internal readonly record struct GazeEvent(
    GazeLabel Type,
    double StartMs,
    double EndMs,
    PointMm? Position = null,
    double? AmplitudeDeg = null,
    double? PeakDegS = null
)
{
    /// <summary>How many beats of a jerk nystagmus this fixation holds.</summary>
    public int QuickPhases { get; init; }

    public double DurationMs => EndMs - StartMs;
}
