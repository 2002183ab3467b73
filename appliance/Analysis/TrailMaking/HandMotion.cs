using MathNet.Numerics.Statistics;
using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Analysis.TrailMaking;

/// <summary>When the hand moved between targets, judged against its own speed and shake. All constants are ours.</summary>
internal sealed class HandMotion
{
    private const double TickMs = SmoothPath.TickMs;

    // The path is smoothed no more than it needs, and over no longer than this hand takes for 10 mm. 250 ms takes out a tremor.
    private const double WidestWindowMm = 10;
    private const double TremorWindowMs = 250;

    // A reach, with the corner before it, turns by well under this. A tremor goes round several times a second.
    private const double MostTurnsPerReach = 1.2;

    // Of a minimum-jerk reach (Flash and Hogan 1985).
    private const double PeakOverMean = 1.875;

    // The smoothing that takes out a tremor also flattens any reach that is quicker than this.
    private const double FastestUnsteadyMmPerS = 65;

    private const double LongestMovingGapMs = 250;
    private const double UsualReachMs = 600;
    private const double PathStepMm = 3;
    private const int FewestReaches = 4;

    private static readonly double[] WindowsMs = [0, 20, 40, 80, 160, 320, 480];

    private readonly Sample[] hand;
    private readonly HandCourse course;
    private readonly SmoothPath path;

    public HandMotion(Sample[] hand, HandCourse course)
    {
        this.hand = hand;
        this.course = course;
        int ticks = hand.Length == 0 ? 0 : (int)(course.DurationMs / TickMs) + 2;
        PointMm[] raw = [.. Enumerable.Range(0, ticks).Select(tick => PositionAt(course.StartMs + tick * TickMs))];
        var coarse = new SmoothPath(raw, TremorWindowMs);
        double widestMs = Math.Max(WindowsMs[1], 1000 * WidestWindowMm / coarse.UsualMmPerS);
        int reaches = course.ArrivalsMs.Count + 2 * course.Errors.Count() + course.Count(TrailStepKind.Revisited);
        SmoothPath? steady = WindowsMs
            .Where(windowMs => windowMs <= widestMs)
            .Select(windowMs => new SmoothPath(raw, windowMs))
            .FirstOrDefault(smooth => smooth.Turns() <= MostTurnsPerReach * Math.Max(1, reaches));
        IsUnsteady = steady is null;
        path = steady ?? coarse;
    }

    /// <summary>The hand shook or wandered so much that the ends of its reaches are known only roughly.</summary>
    public bool IsUnsteady { get; }

    /// <summary>Time on the clock with the hand lifted or lost.</summary>
    public double UnseenMs(double fromMs, double toMs)
    {
        double unseenMs = 0;
        for (int i = IndexAt(fromMs); i < hand.Length - 1 && hand[i].TimeMs < toMs; i++)
        {
            if (hand[i].IsLost || hand[i].Lifted)
            {
                unseenMs += Math.Min(toMs, hand[i + 1].TimeMs) - Math.Max(fromMs, hand[i].TimeMs);
            }
        }

        return unseenMs;
    }

    /// <summary>For each clean reach, the time in motion from leaving one target to entering the next.</summary>
    public List<double> ReachDurationsMs() => CleanReaches().ConvertAll(reach => MovingMs(reach.FromMs, reach.ToMs));

    /// <summary>The mean speed of each clean reach, by the target that it left.</summary>
    public Dictionary<int, double> ReachSpeedsMmPerS()
    {
        var speeds = new Dictionary<int, double>();
        foreach ((double leftMs, double toMs) in CleanReaches())
        {
            int from = course.TargetAt(leftMs);
            double[] moving = [.. Ticks(course.ArrivalsMs[from], toMs).Where(path.IsMoving).Select(path.MmPerS)];
            if (moving.Length > 0)
            {
                // A sound arm may creep along while the eyes search. Its peak then shows what it can do.
                speeds[from] = Math.Max(moving.Average(), moving.Max() / PeakOverMean);
            }
        }

        return speeds;
    }

    /// <summary>The median over clean reaches. Null with too few, or if a quick hand is unsteady.</summary>
    public double? ReachSpeedMmPerS()
    {
        Dictionary<int, double> speeds = ReachSpeedsMmPerS();
        if (speeds.Count < FewestReaches)
        {
            return null;
        }

        double median = speeds.Values.Median();
        return IsUnsteady && median > FastestUnsteadyMmPerS ? null : median;
    }

    public double MovingMs(double fromMs, double toMs) => TickMs * Ticks(fromMs, toMs).Count(path.IsMoving);

    /// <summary>When the unbroken movement that ends at a time began. A finger in the air is taken to have made a usual reach.</summary>
    public double ReachOnsetMs(double arrivalMs)
    {
        // A hand that never rests began this reach when it came into the target before.
        double earliestMs = course.ArrivalsMs.LastOrDefault(timeMs => timeMs < arrivalMs, course.StartMs);
        double onsetMs = arrivalMs;
        while (onsetMs - TickMs > earliestMs && path.IsMoving(TickAt(onsetMs)))
        {
            onsetMs -= TickMs;
        }

        return UnseenMs(onsetMs - 4 * TickMs, arrivalMs) > 0 ? Math.Min(onsetMs, arrivalMs - UsualReachMs) : onsetMs;
    }

    /// <summary>The path, thinned for drawing.</summary>
    public List<TrailPoint> Path()
    {
        var drawn = new List<TrailPoint>();
        bool joined = false;
        for (int i = IndexAt(course.StartMs); i < hand.Length && hand[i].TimeMs <= course.EndMs; i++)
        {
            if (!hand[i].IsLost && (!joined || drawn[^1].Position.DistanceTo(hand[i].Position) >= PathStepMm))
            {
                drawn.Add(new TrailPoint(new PointMm(Math.Round(hand[i].XMm, 1), Math.Round(hand[i].YMm, 1)), joined));
            }

            joined = !hand[i].IsLost && !hand[i].Lifted;
        }

        return drawn;
    }

    /// <summary>From leaving a target to entering the next, where the hand was seen throughout and chose nothing else.</summary>
    private List<(double FromMs, double ToMs)> CleanReaches()
    {
        var reaches = new List<(double, double)>();
        bool strayed = false;
        foreach ((TrailStep before, TrailStep step) in course.Steps.Zip(course.Steps.Skip(1)))
        {
            strayed |= step.Kind is TrailStepKind.Error or TrailStepKind.Revisited or TrailStepKind.SentBack;
            if (step.Kind == TrailStepKind.Reached)
            {
                if (!strayed && before.Kind == TrailStepKind.Left && UnseenMs(before.TimeMs, step.TimeMs) == 0)
                {
                    reaches.Add((before.TimeMs, step.TimeMs));
                }

                strayed = false;
            }
        }

        return reaches;
    }

    private int TickAt(double timeMs) => (int)Math.Round((timeMs - course.StartMs) / TickMs);

    private IEnumerable<int> Ticks(double fromMs, double toMs) =>
        Enumerable.Range(TickAt(fromMs) + 1, Math.Max(0, TickAt(toMs) - TickAt(fromMs)));

    /// <summary>NaN while the hand is lifted or lost.</summary>
    public PointMm PositionAt(double timeMs)
    {
        int i = IndexAt(timeMs);
        Sample from = hand[i];
        if (from.IsLost || from.Lifted)
        {
            return new PointMm(double.NaN, double.NaN);
        }

        if (i == hand.Length - 1 || timeMs <= from.TimeMs || hand[i + 1].IsLost)
        {
            return from.Position;
        }

        double gapMs = hand[i + 1].TimeMs - from.TimeMs;
        return gapMs > LongestMovingGapMs
            ? from.Position
            : from.Position.Towards(hand[i + 1].Position, (timeMs - from.TimeMs) / gapMs);
    }

    /// <summary>The last sample at or before a time.</summary>
    private int IndexAt(double timeMs)
    {
        int low = 0;
        int high = hand.Length - 1;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            if (hand[middle].TimeMs <= timeMs)
            {
                low = middle;
            }
            else
            {
                high = middle - 1;
            }
        }

        return low;
    }
}
