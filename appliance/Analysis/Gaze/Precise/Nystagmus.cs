using System.Numerics;
using MathNet.Numerics.Statistics;

namespace ScreeningKiosk.Analysis.Gaze.Precise;

/// <summary>
/// Recognises jerk nystagmus: the gaze drifts one way in most fixations, and small saccades keep bringing it back.
/// Those quick phases look at nothing new, so they become part of their fixation. The values are ours.
/// </summary>
internal sealed class Nystagmus(GazeTrace trace, EyeMotion motion, GazeLabel[] labels)
{
    // Each window is judged alone, since nystagmus can come and go, or turn with the gaze.
    private const double WindowMs = 8000;
    private const double ShortestSlowPhaseMs = 80;
    private const float SlowestDriftDegS = 1.5f;
    private const double LeastDriftingShare = 0.6;
    private const int FewestBeats = 4;
    private const double SlowestBeatS = 1.5;
    private const float LargestBeatDeg = 10;
    private const float SameWayCosine = 0.8f;
    private const float LargestAgainstUsual = 1.6f;

    private readonly List<Stretch> windows = [];

    /// <summary>Where each quick phase began, in rising order.</summary>
    public List<int> QuickPhases { get; } = [];

    public bool Covers(Stretch run) =>
        windows.Count > 0 && windows.Exists(window => run.Start < window.End && run.End > window.Start);

    public void Absorb()
    {
        int count = Math.Max(1, trace.Count / trace.SamplesIn(WindowMs));
        for (long part = 0; part < count; part++)
        {
            Absorb(new Stretch((int)(part * trace.Count / count), (int)((part + 1) * trace.Count / count)));
        }
    }

    private static bool IsSameWay(Vector2 one, Vector2 other) =>
        Vector2.Dot(one, other) > SameWayCosine * one.Length() * other.Length();

    /// <summary>Nystagmus that the gaze evokes beats only on one side, or another way on each.</summary>
    private void Absorb(Stretch window)
    {
        Stretch[] rests = [.. labels.Runs(GazeLabel.Fixation, window)];
        int before = QuickPhases.Count;
        if (!TryAbsorb(rests, _ => true))
        {
            TryAbsorb(rests, rest => motion.Deg[rest.Start].X < 0);
            TryAbsorb(rests, rest => motion.Deg[rest.Start].X >= 0);
        }

        if (QuickPhases.Count > before)
        {
            QuickPhases.Sort(before, QuickPhases.Count - before, null);
            windows.Add(window);
        }
    }

    private bool TryAbsorb(Stretch[] all, Predicate<Stretch> isJudged)
    {
        Stretch[] rests = Array.FindAll(all, isJudged);
        if (DriftOf(rests) is not { } drift)
        {
            return false;
        }

        var beats = new List<(Stretch Movement, float Deg)>();
        foreach ((Stretch before, Stretch after) in all.Zip(all.Skip(1)).Where(pair => isJudged(pair.First)))
        {
            Vector2 jump = Beginning(after) - Ending(before);
            bool isSeen = !labels.AsSpan(before.End..after.Start).Contains(GazeLabel.Lost);
            if (isSeen && IsSameWay(jump, -drift) && jump.Length() <= Math.Min(LargestBeatDeg, drift.Length() * SlowestBeatS))
            {
                beats.Add((new Stretch(before.End, after.Start), jump.Length()));
            }
        }

        double driftedDeg = drift.Length() * rests.Sum(rest => rest.Length) * trace.IntervalMs / 1000;
        if (beats.Count < FewestBeats || beats.Sum(beat => beat.Deg) < driftedDeg / 3)
        {
            return false;
        }

        double usualDeg = beats.Select(beat => (double)beat.Deg).Median();
        foreach ((Stretch movement, float _) in beats.Where(beat => beat.Deg <= LargestAgainstUsual * usualDeg))
        {
            labels.Set(movement.Start, movement.End, GazeLabel.Fixation);
            QuickPhases.Add(movement.Start);
        }

        return true;
    }

    /// <summary>In degrees a second; null unless most of the time in fixations drifts one way.</summary>
    private Vector2? DriftOf(Stretch[] rests)
    {
        (int Length, Vector2 DegS)[] drifts =
        [
            .. rests
                .Where(rest => rest.Length >= Math.Max(3, trace.SamplesIn(ShortestSlowPhaseMs)))
                .Select(rest => (rest.Length, VelocityOf(rest))),
        ];
        if (drifts.Length < FewestBeats)
        {
            return null;
        }

        var usual = new Vector2(
            (float)drifts.Select(each => (double)each.DegS.X).Median(),
            (float)drifts.Select(each => (double)each.DegS.Y).Median()
        );
        int drifting = drifts
            .Where(each => IsSameWay(each.DegS, usual) && each.DegS.Length() >= SlowestDriftDegS)
            .Sum(each => each.Length);
        return drifting >= LeastDriftingShare * drifts.Sum(each => each.Length) ? usual : null;
    }

    private Vector2 VelocityOf(Stretch rest)
    {
        int third = rest.Length / 3;
        Vector2 moved = motion.Mean(rest.End - third, rest.End) - motion.Mean(rest.Start, rest.Start + third);
        return moved / (float)((rest.Length - third) * trace.IntervalMs / 1000);
    }

    private Vector2 Beginning(Stretch rest) =>
        motion.Mean(rest.Start, Math.Min(rest.End, rest.Start + trace.SamplesIn(PositionNoise.BinMs)));

    private Vector2 Ending(Stretch rest) =>
        motion.Mean(Math.Max(rest.Start, rest.End - trace.SamplesIn(PositionNoise.BinMs)), rest.End);
}
