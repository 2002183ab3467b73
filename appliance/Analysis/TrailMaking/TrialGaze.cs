using ScreeningKiosk.Analysis.Gaze;

namespace ScreeningKiosk.Analysis.TrailMaking;

/// <summary>A trial's gaze as fixations on its targets, corrected for drift, with the facts that its quality is judged by.</summary>
internal sealed class TrialGaze
{
    private const double LongestShiftMs = 100;

    private readonly HandCourse hand;

    public TrialGaze(Trial trial, Sample[] recorded, IGazeDetector detector, HandCourse hand, HandMotion motion)
    {
        this.hand = hand;
        Sample[] gaze = GazeRepair.CopyOf(recorded);
        List<GazeEvent> events = detector.Detect(gaze, trial.Geometry);
        Gaps = events.FindAll(found => found.Type == GazeLabel.Lost);
        NoiseDeg = GazeNoise.StepDeg(gaze, trial.Geometry);
        RateHz = 1000 / SampleTiming.IntervalMs(gaze);
        SpreadDeg = GazeNoise.SpreadDeg(gaze, trial.Geometry);
        Time = GazeTime.Of(events, gaze, [(hand.StartMs, hand.EndMs)]);
        Sides = QualityGates.ForSides(gaze, Time, SpreadDeg, trial.Validation);

        List<Fixation> measured = Fixations.From(events, trial);
        Drift = DriftCorrection.Estimate(measured, trial, hand, motion);
        All = Drift is null ? measured : measured.ConvertAll(fixation => Drift.Apply(fixation, trial));

        // The eye was on the first target before the others appeared, so that look is no part of the search.
        OnClock =
        [
            .. All.Where(fixation => OnClockMs(fixation.StartMs, fixation.EndMs) > 0)
                .SkipWhile(fixation => fixation.Targets is [0, ..]),
        ];
        OnTargets = OnClock.FindAll(fixation => fixation.IsOnTarget);
        SaccadesMs =
        [
            .. events
                .Where(found => found.Type == GazeLabel.Saccade && OnClockMs(found.StartMs, found.EndMs) > 0)
                .Select(found => found.DurationMs),
        ];
    }

    public double RateHz { get; }

    public double NoiseDeg { get; }

    public double SpreadDeg { get; }

    public GazeTime Time { get; }

    public Rating Sides { get; }

    public double LostShare => Time.LostShare;

    public List<GazeEvent> Gaps { get; }

    public DriftCorrection? Drift { get; }

    /// <summary>Also those off the clock.</summary>
    public List<Fixation> All { get; }

    public List<Fixation> OnClock { get; }

    public List<Fixation> OnTargets { get; }

    public double[] SaccadesMs { get; }

    public double? OnTargetShare => OnClock.Count > 0 ? (double)OnTargets.Count / OnClock.Count : null;

    /// <summary>Of the fixations on targets, those that a saccade within the same target led to.</summary>
    public double RestlessShare =>
        (double)OnTargets.Zip(OnTargets.Skip(1)).Count(pair => IsShift(pair.First, pair.Second)) / Math.Max(1, OnTargets.Count);

    private static bool IsShift(Fixation before, Fixation after) =>
        before.Targets[0] == after.Targets[0] && after.StartMs - before.EndMs < LongestShiftMs;

    private double OnClockMs(double fromMs, double toMs) =>
        Math.Max(0, Math.Min(toMs, hand.EndMs) - Math.Max(fromMs, hand.StartMs));
}
