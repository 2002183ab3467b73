namespace ScreeningKiosk.Tasks.TrailMaking;

/// <summary>The hand's way from one sample to the next.</summary>
internal readonly record struct Stroke(Sample From, Sample To)
{
    // Ours: between samples this close, the hand is taken to have moved straight.
    private const double LongestGapMs = 50;
    private const double LongestStepMm = 60;

    /// <summary>When the stroke entered a target; null if it never was inside.</summary>
    public double? EntryMs(Target target) => Crossing(target)?.EntryMs ?? (target.Contains(To.Position) ? To.TimeMs : null);

    /// <summary>When the stroke left a target that it began in.</summary>
    public double ExitMs(Target target) => Crossing(target)?.ExitMs ?? To.TimeMs;

    private (double EntryMs, double ExitMs)? Crossing(Target target)
    {
        double elapsedMs = To.TimeMs - From.TimeMs;
        PointMm step = To.Position - From.Position;
        double squaredStep = step.Dot(step);
        if (From.IsLost || From.Lifted || elapsedMs > LongestGapMs || squaredStep is 0 or > LongestStepMm * LongestStepMm)
        {
            return null;
        }

        PointMm offset = target.Centre() - From.Position;
        double nearest = offset.Dot(step) / squaredStep;
        double halfChord = Math.Sqrt(nearest * nearest - (offset.Dot(offset) - target.RadiusMm * target.RadiusMm) / squaredStep);
        double entry = Math.Max(0, nearest - halfChord);
        double exit = Math.Min(1, nearest + halfChord);
        return entry <= exit ? (From.TimeMs + entry * elapsedMs, From.TimeMs + exit * elapsedMs) : null;
    }
}
