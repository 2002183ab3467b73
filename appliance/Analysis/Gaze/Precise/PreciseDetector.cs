using System.Numerics;
using System.Runtime.CompilerServices;

namespace ScreeningKiosk.Analysis.Gaze.Precise;

/// <summary>Fixations, saccades, post-saccadic oscillations and lost data, from 60 to 2000 Hz. docs/methods.md describes it.</summary>
internal sealed class PreciseDetector(Tuning tuning) : IGazeDetector
{
    private const double ShortestFixationMs = 20;

    // Gaze that slides further than the fovea reaches has not fixated one thing.
    private const double LongestSlideDeg = 2;

    public string Name => "precise";

    public List<GazeEvent> Detect(ReadOnlySpan<Sample> samples, ViewingGeometry geometry)
    {
        var trace = new GazeTrace(samples, geometry);
        var motion = new EyeMotion(trace);
        var labels = new GazeLabel[trace.Count];
        Array.Fill(labels, GazeLabel.Lost);
        var blinks = new Blinks(trace, motion, tuning, labels);
        var saccades = new SaccadeFinder(trace, motion, tuning, labels);
        foreach (Stretch stretch in trace.Stretches)
        {
            Stretch clear = blinks.Trim(stretch);
            saccades.Mark(clear);
            DropFalseFixations(trace, motion, clear, labels);
        }

        return EventBuilder.Build(trace, labels, motion.SpeedDegS, fixation => Mean(trace, fixation));
    }

    [MethodImpl(Compile.PerSample)]
    private static PointMm Mean(GazeTrace trace, Stretch fixation)
    {
        PointMm sum = default;
        for (int i = fixation.Start; i < fixation.End; i++)
        {
            sum += trace[i];
        }

        return sum * (1.0 / fixation.Length);
    }

    private static void DropFalseFixations(GazeTrace trace, EyeMotion motion, Stretch stretch, GazeLabel[] labels)
    {
        for (int start = stretch.Start, end; start < stretch.End; start = end)
        {
            end = labels.AsSpan(start..stretch.End).IndexOfAnyExcept(labels[start]) is > 0 and var length
                ? start + length
                : stretch.End;
            if (
                labels[start] == GazeLabel.Fixation
                && (
                    (end - start) * trace.IntervalMs < ShortestFixationMs
                    || Vector2.Distance(motion.Deg[start], motion.Deg[end - 1]) > LongestSlideDeg
                )
            )
            {
                labels.AsSpan(start..end).Fill(GazeLabel.Unclassified);
            }
        }
    }
}
