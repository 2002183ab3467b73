namespace ScreeningKiosk.Simulator;

/// <summary>The flaws of the simulated eye tracker. The defaults resemble the paper's remote tracker.</summary>
/// <param name="NoiseDeg">New in every sample.</param>
/// <param name="OffsetDeg">The calibration error at the start of a task.</param>
/// <param name="DropoutShare">The share of the time lost in dropouts of 0.1 to 1 s, on top of blinks.</param>
/// <param name="ScatterDeg">An error that differs from fixation to fixation, which no correction can remove.</param>
internal sealed record TrackerModel(
    double RateHz = 500,
    double NoiseDeg = 0.03,
    double OffsetDeg = 0.4,
    double DriftDegPerMinute = 0.15,
    double DropoutShare = 0,
    double ScatterDeg = 0
)
{
    /// <summary>
    /// Classes of real tracker. The GP3's wandering noise is fitted to real exports, where samples four apart differ by 0.95°
    /// in a usual recording and 2.25° in a poor one. The other values are ours.
    /// </summary>
    public static IReadOnlyDictionary<string, TrackerModel> Classes { get; } =
        new Dictionary<string, TrackerModel>
        {
            ["laboratory"] = new()
            {
                WanderDeg = 0.03,
                WarpDeg = 0.3,
                BurstShare = 0.02,
            },
            ["mid-range"] = new(RateHz: 120, NoiseDeg: 0.1, OffsetDeg: 0.6)
            {
                WanderDeg = 0.2,
                WarpDeg = 0.6,
                BurstShare = 0.05,
            },
            ["gp3"] = new(RateHz: 60, NoiseDeg: 0.05, OffsetDeg: 0.8)
            {
                WanderDeg = 0.7,
                WarpDeg = 1,
                BurstShare = 0.08,
            },
            ["gp3-poor"] = new(RateHz: 60, NoiseDeg: 0.1, OffsetDeg: 1)
            {
                WanderDeg = 1.7,
                WarpDeg = 1.5,
                BurstShare = 0.2,
            },
        };

    /// <summary>The SD, along one axis, of noise that neighbouring samples share.</summary>
    public double WanderDeg { get; init; }

    /// <summary>The usual size of an error that differs over the screen, and is largest at its edges.</summary>
    public double WarpDeg { get; init; }

    /// <summary>The share of the time lost in bad spells, during which the gaze comes and goes.</summary>
    public double BurstShare { get; init; }
}
