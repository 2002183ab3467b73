using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Analysis.TrailMaking;

/// <summary>Replays a recording by the rules that its patient saw, and scores what happened by today's.</summary>
internal static class TrailScoring
{
    // Ours: a jump over more targets than this is no slip, but another trail.
    private const int MostLeftOutAtOnce = 3;
    private const double TimeLimitSlackMs = 100;

    public static TrailRules RulesOf(Recording recording)
    {
        if (recording.Trial.Rules is { } version)
        {
            return (TrailRules)version;
        }

        return recording.Events.Any(entry => entry.Kind == TrailMakingTask.Reached) ? TrailRules.Version1 : TrailRules.OtherRig;
    }

    /// <param name="recording">With the clock's stops cut out.</param>
    public static TrailReferee Replay(Recording recording, TrailRules rules)
    {
        double? shownMs = recording.Events.FirstOrDefault(entry => entry.Kind == TrailMakingTask.Shown)?.TimeMs;
        var leftOut = new HashSet<int>();
        while (true)
        {
            var referee = new TrailReferee(recording.Trial.Targets, rules)
            {
                ShownMs = shownMs is { } timeMs ? ClockStops.Of(recording.Events).OnClock(timeMs) : null,
                LeftOut = leftOut,
            };
            foreach (Sample sample in recording.Hand)
            {
                referee.Observe(sample);
            }

            if (LastMs(recording) > recording.Hand.LastOrDefault().TimeMs)
            {
                referee.Observe(Sample.Lost(LastMs(recording)));
            }

            int known = leftOut.Count;
            if (rules == TrailRules.OtherRig)
            {
                leftOut.UnionWith(PassedOver(referee, recording));
            }

            if (leftOut.Count == known)
            {
                return referee;
            }
        }
    }

    /// <summary>When the recording ends, on the clock. A pointer that rests may send nothing up to the event that ends the run.</summary>
    public static double LastMs(Recording recording)
    {
        double lastSampleMs = recording.Hand.LastOrDefault().TimeMs;
        TaskEvent? end = recording.Events.LastOrDefault(entry =>
            entry.Kind is TaskEvent.Stopped or TaskEvent.Skipped or TrailMakingTask.TimedOut
        );
        if (end is null)
        {
            return lastSampleMs;
        }

        // The event's time is rounded, and must not fall just short of the limit.
        double slackMs = end.Kind == TrailMakingTask.TimedOut ? TimeLimitSlackMs : 0;
        return Math.Max(lastSampleMs, ClockStops.Of(recording.Events).OnClock(end.TimeMs) + slackMs);
    }

    /// <summary>Of the errors of version 1, only those stay in which the hand chose a target that was still to come.</summary>
    public static List<TrailStep> ByVersion2(IReadOnlyList<TrailStep> steps, Recording recording)
    {
        List<TargetChoice> choices = ChoicesIn(recording);
        var scored = new List<TrailStep>();
        int current = 0;
        foreach ((int index, TrailStep step) in steps.Index())
        {
            if (step.Kind == TrailStepKind.Reached)
            {
                current = step.Target;
            }

            if (step.Kind != TrailStepKind.Error)
            {
                scored.Add(step);
                continue;
            }

            double fromMs = steps[index - 1].TimeMs;
            double toMs = index + 1 < steps.Count ? steps[index + 1].TimeMs : double.PositiveInfinity;
            List<TargetChoice> made = choices.FindAll(choice => choice.TimeMs >= fromMs && choice.TimeMs <= toMs);

            // The hand may have brushed one circle on its way to the wrong one.
            int wrong = made.FindIndex(choice => choice.Target > current + 1);
            if (wrong >= 0)
            {
                scored.Add(step with { Target = made[wrong].Target });
                continue;
            }

            if (step.Target < current && made.Exists(choice => choice.Target == step.Target))
            {
                scored.Add(step with { Kind = TrailStepKind.Revisited });
            }

            scored.Add(step with { Kind = TrailStepKind.SentBack });
        }

        return scored;
    }

    /// <summary>The targets that a patient whom nobody corrected jumped over, going on in order from the far side.</summary>
    private static IEnumerable<int> PassedOver(TrailReferee referee, Recording recording)
    {
        if (referee.Current < 0 || referee.Completed)
        {
            return [];
        }

        IReadOnlyList<Target> targets = recording.Trial.Targets;
        double sinceMs = referee.Steps.Last(step => step.Kind == TrailStepKind.Reached).TimeMs;
        int[] chosen =
        [
            .. referee.Steps.Where(step => step.Kind == TrailStepKind.Error && step.TimeMs > sinceMs).Select(step => step.Target),
        ];
        int[] entered =
        [
            .. recording
                .Hand.Where(sample => sample.TimeMs > sinceMs && !(sample.TimeMs > referee.EndMs))
                .Select(sample => TrailParts.TargetAt(targets, sample.Position))
                .Where(target => target > referee.Current)
                .Distinct(),
        ];

        // A pen that never pauses chooses nothing, so three targets entered in order serve for two that were chosen.
        for (int jumped = 1; jumped <= MostLeftOutAtOnce; jumped++)
        {
            int landed = referee.Current + 1 + jumped;
            if (GoesOnFrom(landed, chosen, length: 2, targets.Count) || GoesOnFrom(landed, entered, length: 3, targets.Count))
            {
                return Enumerable.Range(referee.Current + 1, jumped);
            }
        }

        return [];
    }

    private static bool GoesOnFrom(int first, int[] visited, int length, int targetCount)
    {
        int[] run = [.. Enumerable.Range(first, length).Where(target => target < targetCount)];
        return run.Length > 0 && visited.AsSpan().IndexOf(run) >= 0;
    }

    private static List<TargetChoice> ChoicesIn(Recording recording)
    {
        var rule = new StopRule(recording.Trial.Targets);
        var choices = new List<TargetChoice>();
        Sample previous = Sample.Lost(0);
        foreach (Sample sample in recording.Hand)
        {
            if (rule.Observe(new Stroke(previous, sample)) is { } choice)
            {
                choices.Add(choice);
            }

            previous = sample;
        }

        return choices;
    }
}
