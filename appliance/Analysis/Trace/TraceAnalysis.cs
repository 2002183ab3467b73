using MathNet.Numerics.Statistics;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Tasks.TrailMaking;
using static ScreeningKiosk.Analysis.TrailMaking.TrailMakingAnalysis;

namespace ScreeningKiosk.Analysis.Trace;

/// <summary>What the arm can do with nothing to search for. All limits are ours.</summary>
internal static class TraceAnalysis
{
    private const int FewestReaches = 8;
    private const int FewestToOneSide = 3;

    // A step that took longer than this many usual ones had a pause in it, which is not the arm's.
    private const double LongestStepFactor = 2.5;

    public static TraceResult Analyze(Recording recording)
    {
        recording = ClockStops.Of(recording.Events).CutFrom(recording);
        var hand = new HandCourse(recording with { Trial = recording.Trial with { Rules = (int)TrailRules.Guided } });
        var motion = new HandMotion(recording.Hand, hand);
        var result = new TraceResult
        {
            Task = recording.Trial.Task,
            Ending = hand.Ending,
            Reaches = Math.Max(0, hand.ArrivalsMs.Count - 1),
            TotalTimeS = hand.Ending == TrailEnding.Completed ? Seconds(hand.DurationMs) : null,
            Figures = new TrailFigures(
                hand.Targets,
                motion.Path(),
                [.. hand.ArrivalsMs.Select(arrival => Seconds(arrival - hand.StartMs))],
                [],
                Seconds(hand.DurationMs)
            ),
        };
        if (result.Reaches >= FewestReaches)
        {
            result = AddSpeeds(result with { ArmTimeS = ArmTimeS(hand) }, hand, motion);
        }

        return TaskResult.Begin(recording, result) with
        {
            Quality = Rate(result),
            Notes = [.. Notes(result, recording), .. Incidents.Notes(recording, hand.StartMs, hand.EndMs)],
        };
    }

    private static double ArmTimeS(HandCourse hand)
    {
        double[] stepsMs = [.. hand.ArrivalsMs.Zip(hand.ArrivalsMs.Skip(1), (from, to) => to - from)];
        double longestMs = LongestStepFactor * stepsMs.Median();
        return Seconds((hand.Targets.Count - 1) * stepsMs.Average(stepMs => Math.Min(stepMs, longestMs)));
    }

    private static TraceResult AddSpeeds(TraceResult result, HandCourse hand, HandMotion motion)
    {
        Dictionary<int, double> speeds = motion.ReachSpeedsMmPerS();
        Dictionary<int, double> inAir = SpeedsInAir(hand, motion);
        if (inAir.Count > speeds.Count)
        {
            speeds = inAir;
            result = result with { Tapped = true };
        }
        else
        {
            result = result with { UnsteadyHand = motion.IsUnsteady };
            if (motion.ReachSpeedMmPerS() is null)
            {
                return result;
            }

            double peaks = speeds.Keys.Average(from => SpeedPeaks.In(motion, hand.ArrivalsMs[from], hand.ArrivalsMs[from + 1]));
            result = result with { SpeedPeaksPerReach = Math.Round(peaks, 1) };
        }

        double? MedianOf(Func<double, bool> takesAcrossMm)
        {
            double[] taken =
            [
                .. speeds
                    .Where(reach => takesAcrossMm(hand.Targets[reach.Key + 1].XMm - hand.Targets[reach.Key].XMm))
                    .Select(reach => reach.Value),
            ];
            return taken.Length >= FewestToOneSide ? Math.Round(taken.Median()) : null;
        }

        return result with
        {
            ReachSpeedMmS = MedianOf(_ => true),
            LeftwardMmS = MedianOf(acrossMm => acrossMm < -LayoutGenerator.SidewaysMm),
            RightwardMmS = MedianOf(acrossMm => acrossMm > LayoutGenerator.SidewaysMm),
        };
    }

    /// <summary>From the finger's leaving one circle to its landing in the next, where it was lifted on the way.</summary>
    private static Dictionary<int, double> SpeedsInAir(HandCourse hand, HandMotion motion)
    {
        var speeds = new Dictionary<int, double>();
        foreach ((TrailStep before, TrailStep step) in hand.Steps.Zip(hand.Steps.Skip(1)))
        {
            bool isReach = before.Kind == TrailStepKind.Left && step.Kind == TrailStepKind.Reached;
            if (isReach && motion.UnseenMs(before.TimeMs, step.TimeMs) > 0)
            {
                double lengthMm = hand.Targets[before.Target].Centre().DistanceTo(hand.Targets[step.Target].Centre());
                speeds[before.Target] = 1000 * lengthMm / (step.TimeMs - before.TimeMs);
            }
        }

        return speeds;
    }

    private static Dictionary<string, Rating> Rate(TraceResult result)
    {
        string Why(string code) =>
            (code, result) switch
            {
                ("totalTimeS", _) => "the trace was not completed",
                (_, { ArmTimeS: null }) => $"it needs {FewestReaches} reaches",
                ("speedPeaksPerReach", { Tapped: true }) => "the finger was lifted between circles",
                (_, { UnsteadyHand: true }) => "the hand shook or wandered too much to time its reaches",
                _ => "too few reaches could be timed",
            };

        return result
            .Measurements()
            .ToDictionary(each => each.Code, each => each.Value is null ? new(Grade.Withheld, Why(each.Code)) : Rating.Good);
    }

    private static IEnumerable<string> Notes(TraceResult result, Recording recording)
    {
        if (result.Completed)
        {
            yield break;
        }

        string how =
            result.Ending == TrailEnding.TimeLimit
                ? $"the {TrailReferee.GuidedLimitMs / 1000} s limit came"
                : Incidents.HowGivenUp(recording.Events) ?? "the recording ends";
        string pace = result.ArmTimeS is null ? "which is too few to measure" : "whose pace stands for the whole trail";
        yield return $"Not completed: {how} after {result.Reaches} of {result.Figures.Targets.Count - 1} reaches, {pace}.";
    }
}
