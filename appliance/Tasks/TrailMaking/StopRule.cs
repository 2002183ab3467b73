namespace ScreeningKiosk.Tasks.TrailMaking;

/// <summary>A target is chosen when the hand stops or lifts in it, once for each visit. Passing through is no choice.</summary>
internal sealed class StopRule(IReadOnlyList<Target> targets) : IChoiceRule
{
    // Ours: across a longer gap in the samples a pointer rested, and sent nothing.
    private const double LongestMovingGapMs = 250;

    private readonly RecentPath path = new();
    private double tickMs;
    private int chosen = -1;

    public TargetChoice? Observe(Stroke stroke)
    {
        (Sample from, Sample to) = stroke;
        if (to.IsLost)
        {
            return null;
        }

        if (from.IsLost || from.Lifted)
        {
            path.Break();
            tickMs = to.TimeMs;
            from = to;
        }

        TargetChoice? choice = null;
        tickMs = Math.Max(tickMs, to.TimeMs - RecentPath.SpanMs);
        for (; tickMs <= to.TimeMs; tickMs += RecentPath.TickMs)
        {
            choice = Tick(PositionAt(tickMs, from, to)) ?? choice;
        }

        if (to.Lifted)
        {
            int under = TrailParts.TargetAt(targets, to.Position);
            if (under >= 0 && under != chosen)
            {
                choice = new TargetChoice(under, to.TimeMs);
            }

            chosen = -1;
        }

        return choice;
    }

    private static PointMm PositionAt(double timeMs, Sample from, Sample to)
    {
        double gapMs = to.TimeMs - from.TimeMs;
        if (timeMs >= to.TimeMs)
        {
            return to.Position;
        }

        return gapMs > LongestMovingGapMs ? from.Position : from.Position.Towards(to.Position, (timeMs - from.TimeMs) / gapMs);
    }

    private TargetChoice? Tick(PointMm position)
    {
        path.Add(position);

        // A tremor that swings over the edge does not end the visit.
        if (chosen >= 0 && targets[chosen].Centre().DistanceTo(position) > targets[chosen].RadiusMm + RecentPath.WidestRestMm)
        {
            chosen = -1;
        }

        int under = TrailParts.TargetAt(targets, position);
        if (under < 0 || under == chosen || path.RestingPlace() is not { } place || !targets[under].Contains(place))
        {
            return null;
        }

        chosen = under;
        return new TargetChoice(under, tickMs);
    }
}
