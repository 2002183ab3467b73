using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Analysis.TrailMaking;

/// <summary>The hand's way through a trial, found by replaying its samples through the task's own rules.</summary>
internal sealed class HandCourse
{
    private readonly List<double> arrivalsMs = [];

    public HandCourse(Recording recording)
    {
        Targets = recording.Trial.Targets;
        Rules = TrailScoring.RulesOf(recording);
        TrailReferee referee = TrailScoring.Replay(recording, Rules);
        Steps = Rules == TrailRules.Version1 ? TrailScoring.ByVersion2(referee.Steps, recording) : referee.Steps;
        MustReturn = referee.MustReturn;
        LeftOut = referee.LeftOut.Count(target => target <= referee.Current && Errors.All(error => error.Target != target));
        double lastMs = referee.EndMs ?? TrailScoring.LastMs(recording);
        StartMs = referee.StartMs ?? lastMs;
        EndMs = Math.Max(StartMs, lastMs);
        Ending = EndingOf(referee);
        arrivalsMs.AddRange(Steps.Where(step => step.Kind == TrailStepKind.Reached).Select(step => step.TimeMs));
    }

    public TrailRules Rules { get; }

    /// <summary>How many targets a patient on another rig passed over for good. Each has the arrival time of the one after it.</summary>
    public int LeftOut { get; }

    public IReadOnlyList<Target> Targets { get; }

    public IReadOnlyList<TrailStep> Steps { get; }

    public TrailEnding Ending { get; }

    /// <summary>The trial ended with an error still uncorrected.</summary>
    public bool MustReturn { get; }

    public double StartMs { get; }

    public double EndMs { get; }

    public double DurationMs => EndMs - StartMs;

    /// <summary>When the hand entered each target in turn.</summary>
    public IReadOnlyList<double> ArrivalsMs => arrivalsMs;

    public IEnumerable<TrailStep> Errors => Steps.Where(step => step.Kind == TrailStepKind.Error);

    public int Count(TrailStepKind kind) => Steps.Count(step => step.Kind == kind);

    /// <summary>Each error, with the last correct target before it.</summary>
    public IEnumerable<(TrailStep Error, int From)> Slips()
    {
        int current = 0;
        foreach (TrailStep step in Steps)
        {
            if (step.Kind == TrailStepKind.Reached)
            {
                current = step.Target;
            }
            else if (step.Kind == TrailStepKind.Error)
            {
                yield return (step, current);
            }
        }
    }

    /// <summary>The last correct target at a time.</summary>
    public int TargetAt(double timeMs) => Math.Max(0, arrivalsMs.FindLastIndex(arrival => arrival <= timeMs));

    /// <summary>Time on the clock with the hand inside the last correct target.</summary>
    public double DwellMs()
    {
        double dwellMs = 0;
        double? sinceMs = null;
        foreach (TrailStep step in Steps)
        {
            if (step.Kind is TrailStepKind.Reached or TrailStepKind.Returned)
            {
                sinceMs = Math.Max(StartMs, step.TimeMs);
            }
            else if (step.Kind == TrailStepKind.Left)
            {
                dwellMs += step.TimeMs - sinceMs ?? 0;
                sinceMs = null;
            }
        }

        return dwellMs + (EndMs - sinceMs ?? 0);
    }

    private static TrailEnding EndingOf(TrailReferee referee)
    {
        if (referee.StartMs is null)
        {
            return TrailEnding.NotStarted;
        }

        if (referee.Completed)
        {
            return TrailEnding.Completed;
        }

        return referee.EndMs is null ? TrailEnding.Stopped : TrailEnding.TimeLimit;
    }
}
