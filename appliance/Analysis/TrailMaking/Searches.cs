using ScreeningKiosk.Analysis.TrailMaking.Model;
using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Analysis.TrailMaking;

/// <summary>
/// Cuts the gaze into searches where the eye found each target, which is well before the hand arrived, and tells the
/// looks that were choices from those that were not. All constants are ours.
/// </summary>
internal sealed class Searches
{
    // A look that ends longer than this before the hand sets out passed over the target without recognising it.
    private const double RecognitionMs = 1000;

    // The eye may still check on the hand this long after it arrived.
    private const double GuidingMs = 350;

    // About one look. A gap this long may hide one; a blink is shorter.
    private const double LookMs = 300;

    // A fixation this near the moving hand watches it.
    private const double WatchingMm = 25;

    private readonly HandCourse hand;
    private readonly List<Fixation> onHand;
    private readonly List<Stay> stays = [];

    public Searches(TrialGaze gaze, HandCourse hand, HandMotion motion)
    {
        this.hand = hand;
        onHand = gaze.OnClock.FindAll(fixation => Watches(fixation, motion));
        foreach (
            Fixation fixation in gaze.All.Where(fixation =>
                fixation.IsOnTarget && fixation.EndMs > hand.StartMs && fixation.StartMs < hand.EndMs
            )
        )
        {
            double sinceMs = stays.Count > 0 ? stays[^1].EndMs : fixation.StartMs;
            int hidden = (int)(
                gaze.Gaps.Sum(gap => Math.Max(0, Math.Min(gap.EndMs, fixation.StartMs) - Math.Max(gap.StartMs, sinceMs))) / LookMs
            );

            // Two fixations in a row on one target cannot be told from one.
            if (stays is [.., var last] && last.Targets[0] == fixation.Targets[0] && hidden == 0)
            {
                stays[^1] = last with { EndMs = fixation.EndMs };
            }
            else
            {
                stays.Add(new Stay(fixation.StartMs, fixation.EndMs, fixation.Targets, hidden));
            }
        }

        Cut(motion);
    }

    public List<Look> Looks { get; } = [];

    /// <summary>The times, on the clock, in which the eyes were away from the last target found and had not found the next.</summary>
    public List<(double FromMs, double ToMs)> Stretches { get; } = [];

    public double SearchingMs => Stretches.Sum(stretch => stretch.ToMs - stretch.FromMs);

    private bool Watches(Fixation fixation, HandMotion motion)
    {
        double middleMs = (fixation.StartMs + fixation.EndMs) / 2;
        int next = hand.TargetAt(middleMs) + 1;
        bool isOnItsWay = next < hand.ArrivalsMs.Count && middleMs >= motion.ReachOnsetMs(hand.ArrivalsMs[next]);
        return isOnItsWay && motion.PositionAt(middleMs).DistanceTo(fixation.Position) <= WatchingMm;
    }

    private void Cut(HandMotion motion)
    {
        int next = 0;
        double sinceMs = hand.StartMs;
        for (int sought = 1; sought < hand.Targets.Count && sought <= hand.ArrivalsMs.Count; sought++)
        {
            bool reached = sought < hand.ArrivalsMs.Count;
            double setOutMs = reached ? motion.ReachOnsetMs(hand.ArrivalsMs[sought]) : hand.EndMs;
            int found = reached ? Finding(sought, next, setOutMs) : -1;

            // Some targets are reached without a look, or the look was lost; the search then ends as the hand sets out.
            for (; next < stays.Count && (found >= 0 ? next <= found : stays[next].StartMs < setOutMs); next++)
            {
                Stay stay = stays[next];
                Looks.Add(Classify(stay, current: sought - 1));
                sinceMs = Math.Max(sinceMs, onHand.LastOrDefault(fixation => fixation.EndMs <= stay.StartMs)?.EndMs ?? sinceMs);
                if (next == found)
                {
                    AddStretch(sinceMs, stay.StartMs);
                }
                else if (!Steers(stay, current: sought - 1))
                {
                    AddStretch(sinceMs, found >= 0 ? stay.EndMs : Math.Min(stay.EndMs, setOutMs));
                }

                sinceMs = Math.Max(sinceMs, stay.EndMs);
            }

            if (found < 0 && reached)
            {
                AddStretch(sinceMs, setOutMs);
                sinceMs = Math.Max(sinceMs, hand.ArrivalsMs[sought]);
            }
        }
    }

    private void AddStretch(double fromMs, double toMs)
    {
        toMs = Math.Min(toMs, hand.EndMs);
        if (toMs > fromMs)
        {
            Stretches.Add((fromMs, toMs));
        }
    }

    /// <summary>The eye is where the hand is or is going, so the look lasts as long as the arm takes. The first search begins as the targets appear.</summary>
    private bool Steers(Stay stay, int current) =>
        (stay.Targets[0] == current && current > 0)
        || onHand.Exists(fixation => fixation.StartMs >= stay.StartMs && fixation.StartMs < stay.EndMs)
        || hand.Steps.Any(step =>
            step.Kind is TrailStepKind.Error or TrailStepKind.Revisited
            && step.Target == stay.Targets[0]
            && step.TimeMs >= stay.StartMs
            && step.TimeMs <= stay.EndMs + RecognitionMs
        );

    /// <summary>The first look at the target that the hand answered; failing that, the last one before the hand arrived.</summary>
    private int Finding(int sought, int from, double setOutMs)
    {
        int last = -1;
        for (int i = from; i < stays.Count && stays[i].StartMs < hand.ArrivalsMs[sought]; i++)
        {
            last = stays[i].Targets.Contains(sought) ? i : last;
            if (last == i && (stays[i].EndMs >= setOutMs - RecognitionMs || stays[i].StartMs <= hand.ArrivalsMs[sought - 1]))
            {
                break;
            }
        }

        return last;
    }

    private Look Classify(Stay stay, int current)
    {
        uint foveated = stay.Targets.Aggregate(0u, (bits, each) => bits | 1u << each);
        return new Look(current, stay.Targets[0], foveated, RoleOf(stay, current), stay.HiddenBefore);
    }

    private LookRole RoleOf(Stay stay, int current)
    {
        int target = stay.Targets[0];
        if (target == current || (target < current && stay.StartMs < hand.ArrivalsMs[target] + GuidingMs))
        {
            return LookRole.Guiding;
        }

        TrailStepKind last = hand.Steps.LastOrDefault(step => step.TimeMs <= stay.StartMs).Kind;
        bool mendsError = last is TrailStepKind.Error or TrailStepKind.SentBack;
        return mendsError || stay.HiddenBefore > 0 ? LookRole.Unexplained : LookRole.Choice;
    }

    private sealed record Stay(double StartMs, double EndMs, int[] Targets, int HiddenBefore);
}
