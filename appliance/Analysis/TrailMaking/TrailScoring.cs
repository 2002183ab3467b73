using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Analysis.TrailMaking;

/// <summary>Replays a recording by the rules that its patient saw, and scores what happened by today's.</summary>
internal static class TrailScoring
{
    // Ours: a jump over more targets than this is no slip, but another trail.
    private const int MostLeftOutAtOnce = 3;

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

            int known = leftOut.Count;
            if (rules == TrailRules.OtherRig)
            {
                leftOut.UnionWith(PassedOver(referee, recording.Trial.Targets.Count));
            }

            if (leftOut.Count == known)
            {
                return referee;
            }
        }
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
    private static IEnumerable<int> PassedOver(TrailReferee referee, int targetCount)
    {
        int[] since =
        [
            .. referee
                .Steps.Reverse()
                .TakeWhile(step => step.Kind != TrailStepKind.Reached)
                .Where(step => step.Kind == TrailStepKind.Error)
                .Select(step => step.Target)
                .Reverse(),
        ];
        foreach ((int index, int landed) in since.Index())
        {
            bool wentOn = index + 1 < since.Length ? since[index + 1] == landed + 1 : landed == targetCount - 1;
            int jumped = landed - referee.Current - 1;
            if (wentOn && jumped <= MostLeftOutAtOnce)
            {
                return Enumerable.Range(referee.Current + 1, jumped);
            }
        }

        return [];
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
