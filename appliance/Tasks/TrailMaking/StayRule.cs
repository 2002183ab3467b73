namespace ScreeningKiosk.Tasks.TrailMaking;

/// <summary>The choice of <see cref="TrailRules.Version1"/>: 150 ms inside a target, or a lift there. It serves only to replay stored runs.</summary>
internal sealed class StayRule(IReadOnlyList<Target> targets) : IChoiceRule
{
    private const double StayMs = 150;

    private int inside = -1;
    private double sinceMs;

    public TargetChoice? Observe(Stroke stroke)
    {
        Sample sample = stroke.To;
        if (sample.IsLost)
        {
            inside = -1;
            return null;
        }

        TargetChoice? ended = EndStay(stroke);
        if (inside < 0)
        {
            inside = TrailParts.TargetAt(targets, sample.Position);
            sinceMs = inside < 0 ? 0 : stroke.EntryMs(targets[inside]) ?? sample.TimeMs;
        }

        TargetChoice? going = null;
        if (inside >= 0 && (sample.Lifted || sample.TimeMs - sinceMs >= StayMs))
        {
            going = new TargetChoice(inside, Math.Min(sample.TimeMs, sinceMs + StayMs));
        }

        if (sample.Lifted)
        {
            inside = -1;
        }

        return going ?? ended;
    }

    private TargetChoice? EndStay(Stroke stroke)
    {
        if (inside < 0 || targets[inside].Contains(stroke.To.Position))
        {
            return null;
        }

        int left = inside;
        inside = -1;

        // A pointer that rests sends nothing, so the stay ran until this sample.
        bool wasUntold = stroke.From.TimeMs - sinceMs < StayMs;
        return wasUntold && stroke.ExitMs(targets[left]) - sinceMs >= StayMs ? new TargetChoice(left, sinceMs + StayMs) : null;
    }
}
