using System.Runtime.CompilerServices;

namespace ScreeningKiosk.Analysis.Gaze.Precise;

/// <summary>Fixations, saccades, post-saccadic oscillations and lost data, from 60 to 2000 Hz. docs/methods.md describes it.</summary>
internal sealed class PreciseDetector(Tuning tuning) : IGazeDetector
{
    private const double ShortestFixationMs = 20;

    public string Name => "precise";

    public List<GazeEvent> Detect(ReadOnlySpan<Sample> samples, ViewingGeometry geometry)
    {
        var trace = new GazeTrace(samples, geometry);
        var motion = new EyeMotion(trace);
        var labels = new GazeLabel[trace.Count];
        Array.Fill(labels, GazeLabel.Lost);
        var blinks = new Blinks(trace, motion, tuning, labels);
        var saccades = new SaccadeFinder(trace, motion, tuning, labels);
        List<Stretch> clear = trace.Stretches.ConvertAll(blinks.Trim);
        clear.ForEach(saccades.Mark);

        // Before the steps are sought, since a slow phase would be cut into them.
        var nystagmus = new Nystagmus(trace, motion, labels);
        nystagmus.Absorb();
        var steps = new StepFinder(trace, motion, labels);
        clear.FindAll(stretch => !nystagmus.Covers(stretch)).ForEach(steps.Mark);
        var slides = new Slides(trace, motion, steps, labels);
        foreach (Stretch fixation in labels.Runs(GazeLabel.Fixation, new Stretch(0, trace.Count)))
        {
            if (fixation.Length * trace.IntervalMs < ShortestFixationMs)
            {
                labels.Set(fixation.Start, fixation.End, GazeLabel.Unclassified);
            }
            else if (!nystagmus.Covers(fixation))
            {
                slides.Mark(fixation);
            }
        }

        List<GazeEvent> events = EventBuilder.Build(trace, labels, motion.SpeedDegS, fixation => Mean(trace, fixation));
        MeasureNoisySaccades(events, trace, motion);
        CountQuickPhases(events, nystagmus.QuickPhases.ConvertAll(index => trace.TimeMs[index]));
        return events;
    }

    /// <summary>Every step looks only a few seconds round it, so parts give the same events as the whole.</summary>
    public List<GazeEvent> DetectAll(Sample[] samples, ViewingGeometry geometry) =>
        samples.Length < LongRecording.ShortestSamples
            ? Detect(samples, geometry)
            : LongRecording.Detect(samples, part => Detect(part, geometry));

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

    /// <summary>In noise one sample says little about where the eye rested, so the fixations on either side say it.</summary>
    private static void MeasureNoisySaccades(List<GazeEvent> events, GazeTrace trace, EyeMotion motion)
    {
        for (int i = 1; i < events.Count - 1; i++)
        {
            if (
                events[i] is { Type: GazeLabel.Saccade } saccade
                && events[i - 1] is { Type: GazeLabel.Fixation, Position: { } from } before
                && events[i + 1] is { Type: GazeLabel.Fixation, Position: { } to } after
                && before.EndMs == saccade.StartMs
                && after.StartMs == saccade.EndMs
                && trace.TimeMs.BinarySearch(saccade.StartMs) is >= 0 and var index
                && motion.IsNoisy(new Stretch(index, index + 1))
            )
            {
                events[i] = saccade with { Position = to, AmplitudeDeg = trace.Geometry.AngleDeg(from, to) };
            }
        }
    }

    private static void CountQuickPhases(List<GazeEvent> events, List<double> timesMs)
    {
        int index = 0;
        foreach (double timeMs in timesMs)
        {
            while (events[index].EndMs <= timeMs)
            {
                index++;
            }

            events[index] = events[index] with { QuickPhases = events[index].QuickPhases + 1 };
        }
    }
}
