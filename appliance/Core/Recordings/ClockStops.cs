namespace ScreeningKiosk.Core;

/// <summary>The stretches of a run during which the stimuli were hidden and the clock stood still.</summary>
internal sealed class ClockStops
{
    private readonly List<(double FromMs, double ToMs)> stops = [];

    public bool IsStopped => stops is [.., (_, double.PositiveInfinity)];

    public static ClockStops Of(IEnumerable<TaskEvent> events)
    {
        var stops = new ClockStops();
        foreach (TaskEvent entry in events.OrderBy(entry => entry.TimeMs))
        {
            stops.Note(entry);
        }

        return stops;
    }

    /// <summary>The recording on its own clock, less the samples from its stops. Release 0.1.0 stored those, with any PIN tapped meanwhile.</summary>
    public static Recording WithoutPausedSamples(Recording recording)
    {
        ClockStops pauses = Of(recording.Events);
        if (pauses.stops.Count == 0)
        {
            return recording;
        }

        bool IsKept(Sample sample) => !pauses.stops.Exists(stop => sample.TimeMs > stop.FromMs && sample.TimeMs < stop.ToMs);
        return recording with { Hand = Array.FindAll(recording.Hand, IsKept), Gaze = recording.Gaze?.Where(IsKept).ToArray() };
    }

    public void Note(TaskEvent entry)
    {
        if (entry.Kind == TaskEvent.ClockStopped && !IsStopped)
        {
            stops.Add((entry.TimeMs, double.PositiveInfinity));
        }
        else if (entry.Kind == TaskEvent.ClockResumed && IsStopped)
        {
            stops[^1] = (stops[^1].FromMs, entry.TimeMs);
        }
    }

    /// <summary>A recording's time, less the stops before it.</summary>
    public double OnClock(double timeMs)
    {
        double stoppedMs = 0;
        foreach ((double fromMs, double toMs) in stops)
        {
            stoppedMs += Math.Max(0, Math.Min(timeMs, toMs) - fromMs);
        }

        return timeMs - stoppedMs;
    }

    /// <summary>The recording as if the stops had never been.</summary>
    public Recording CutFrom(Recording recording) =>
        stops.Count == 0
            ? recording
            : recording with
            {
                Hand = Cut(recording.Hand, markSeams: true),
                Gaze = recording.Gaze is { } gaze ? Cut(gaze, markSeams: false) : null,
            };

    /// <param name="markSeams">A lost sample at each seam keeps the hand from seeming to sweep across it.</param>
    private Sample[] Cut(Sample[] samples, bool markSeams)
    {
        var kept = new List<Sample>(samples.Length);
        int passed = 0;
        foreach (Sample sample in samples)
        {
            for (; passed < stops.Count && sample.TimeMs >= stops[passed].ToMs; passed++)
            {
                kept.AddRange(markSeams ? [Sample.Lost(OnClock(stops[passed].FromMs))] : []);
            }

            double timeMs = OnClock(sample.TimeMs);
            if (
                (passed == stops.Count || sample.TimeMs <= stops[passed].FromMs)
                && (markSeams || kept.Count == 0 || timeMs > kept[^1].TimeMs)
            )
            {
                kept.Add(sample with { TimeMs = timeMs });
            }
        }

        return [.. kept];
    }
}
