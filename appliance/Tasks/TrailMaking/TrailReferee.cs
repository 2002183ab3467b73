namespace ScreeningKiosk.Tasks.TrailMaking;

/// <summary>
/// The rules of Trail Making, driven by hand samples alone. The live task and the analysis both use it,
/// so the score is what the patient saw.
/// </summary>
internal sealed class TrailReferee(IReadOnlyList<Target> targets, TrailRules rules = TrailRules.Version2)
{
    /// <summary>The usual clinical limit (Specka et al. 2021), here for both parts.</summary>
    public const double TimeLimitMs = 300_000;

    /// <summary>Ours: a slow arm has shown its pace by then.</summary>
    public const double GuidedLimitMs = 60_000;

    private readonly IChoiceRule choices = rules == TrailRules.Version1 ? new StayRule(targets) : new StopRule(targets);
    private readonly List<TrailStep> steps = [];
    private Sample previous = Sample.Lost(0);
    private bool insideCurrent;

    /// <summary>When the targets appeared. If it is not given, they appear as the hand enters the first.</summary>
    public double? ShownMs { get; init; }

    /// <summary>On another rig, the targets that the patient passed over and never came back to.</summary>
    public IReadOnlySet<int> LeftOut { get; init; } = new HashSet<int>();

    public IReadOnlyList<TrailStep> Steps => steps;

    /// <summary>Index of the last correct target; −1 before the first.</summary>
    public int Current { get; private set; } = -1;

    public bool MustReturn { get; private set; }

    public double? StartMs => ShownMs ?? (steps.Count > 0 ? steps[0].TimeMs : null);

    public double? EndMs { get; private set; }

    public bool Completed => Current == targets.Count - 1;

    private int Next
    {
        get
        {
            int next = Current + 1;
            while (LeftOut.Contains(next))
            {
                next++;
            }

            return next;
        }
    }

    public void Observe(Sample sample)
    {
        if (EndMs is not null || sample.TimeMs < ShownMs)
        {
            return;
        }

        var stroke = new Stroke(previous, sample);
        previous = sample;
        double limitMs = (StartMs ?? double.PositiveInfinity) + (rules == TrailRules.Guided ? GuidedLimitMs : TimeLimitMs);
        TargetChoice? choice = rules == TrailRules.Guided ? null : choices.Observe(stroke);
        if (!sample.IsLost)
        {
            // A choice of a target that the hand has since left came before whatever this stroke enters.
            bool cameFirst = choice is { } made && !targets[made.Target].Contains(sample.Position);
            Judge(cameFirst ? choice : null, limitMs);
            FollowRightTargets(stroke, limitMs);
            Judge(cameFirst ? null : choice, limitMs);
        }

        if (!Completed && sample.TimeMs >= limitMs)
        {
            EndMs = limitMs;
            steps.Add(new TrailStep(limitMs, TrailStepKind.TimedOut, Current));
        }
    }

    private void FollowRightTargets(Stroke stroke, double limitMs)
    {
        PointMm position = stroke.To.Position;
        bool wasInside = insideCurrent;
        LeaveIfOutside(stroke, limitMs);
        if (MustReturn || (Current >= 0 && !wasInside && targets[Current].Contains(position)))
        {
            if (stroke.EntryMs(targets[Current]) is { } backMs && backMs < limitMs)
            {
                Enter(backMs, TrailStepKind.Returned);
            }
        }
        else if (Current >= 0 || targets[0].Contains(position))
        {
            if (stroke.EntryMs(targets[Next]) is { } entryMs && entryMs < limitMs)
            {
                ReachNext(entryMs);
            }
        }

        if (!Completed)
        {
            LeaveIfOutside(stroke, limitMs);
        }
    }

    private void ReachNext(double timeMs)
    {
        int next = Next;

        // A target that was taken too early has had its error.
        if (next > Current + 1 && !WasTakenEarly(Current + 1))
        {
            Add(timeMs, TrailStepKind.Error, next);
        }

        while (Current < next)
        {
            Current++;
            Enter(timeMs, TrailStepKind.Reached);
        }

        if (Completed)
        {
            EndMs = steps[^1].TimeMs;
        }
    }

    private bool WasTakenEarly(int target) => steps.Exists(step => step.Kind == TrailStepKind.Error && step.Target == target);

    private void Enter(double timeMs, TrailStepKind kind)
    {
        Add(timeMs, kind, Current);
        insideCurrent = true;
        MustReturn = false;
    }

    private void LeaveIfOutside(Stroke stroke, double limitMs)
    {
        if (!insideCurrent || (targets[Current].Contains(stroke.To.Position) && !stroke.To.Lifted))
        {
            return;
        }

        double exitMs = stroke.ExitMs(targets[Current]);
        if (exitMs < limitMs)
        {
            Add(exitMs, TrailStepKind.Left, Current);
            insideCurrent = false;
        }
    }

    /// <summary>One slip is one error, however many targets the hand visits before it returns.</summary>
    private void Judge(TargetChoice? choice, double limitMs)
    {
        if (choice is not var (target, timeMs) || Current < 0 || Completed || MustReturn || insideCurrent)
        {
            return;
        }

        if (target == Current || target == Next || timeMs >= limitMs)
        {
            return;
        }

        if (target < Current && rules != TrailRules.Version1)
        {
            Add(timeMs, TrailStepKind.Revisited, target);
            return;
        }

        Add(timeMs, TrailStepKind.Error, target);
        MustReturn = rules != TrailRules.OtherRig;
    }

    private void Add(double timeMs, TrailStepKind kind, int target) =>
        steps.Add(new TrailStep(steps.Count == 0 ? timeMs : Math.Max(timeMs, steps[^1].TimeMs), kind, target));
}
