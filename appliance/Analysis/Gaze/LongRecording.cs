namespace ScreeningKiosk.Analysis.Gaze;

/// <summary>Detects a long recording in overlapping parts, on every core, so that the work needs little memory beside the samples.</summary>
internal static class LongRecording
{
    public const int ShortestSamples = 400_000;

    private const int PartSamples = 1 << 16;

    // More than any step of the detector looks ahead or back.
    private const double OverlapMs = 4000;

    public delegate List<GazeEvent> DetectPart(ReadOnlySpan<Sample> samples);

    public static List<GazeEvent> Detect(Sample[] samples, DetectPart detect)
    {
        int overlap = (int)Math.Min(PartSamples, OverlapMs / SampleTiming.IntervalMs(samples));
        var parts = new List<GazeEvent>[samples.Length / PartSamples];
        Parallel.For(0, parts.Length, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, part =>
        {
            int end = part == parts.Length - 1 ? samples.Length : Math.Min(samples.Length, (part + 1) * PartSamples + overlap);
            parts[part] = detect(samples.AsSpan(Math.Max(0, part * PartSamples - overlap)..end));
        });

        var events = new List<GazeEvent>(parts.Sum(part => part.Count));
        foreach ((int part, List<GazeEvent> found) in parts.Index())
        {
            Append(events, found, samples[part * PartSamples].TimeMs);
        }

        return events;
    }

    /// <summary>The earlier part holds up to the cut, and the later one from there. An event across it is joined.</summary>
    private static void Append(List<GazeEvent> events, List<GazeEvent> later, double cutMs)
    {
        while (events is [.., var last] && last.StartMs >= cutMs)
        {
            events.RemoveAt(events.Count - 1);
        }

        foreach (GazeEvent found in later.SkipWhile(found => found.EndMs <= cutMs))
        {
            if (events is not [.., var last] || (last.EndMs <= found.StartMs && !IsOneGap(last, found)))
            {
                events.Add(found);
            }
            else if (last.Type == found.Type)
            {
                events[^1] = last with { EndMs = found.EndMs };
            }
            else
            {
                double boundaryMs = Math.Max(cutMs, found.StartMs);
                events[^1] = last with { EndMs = Math.Min(last.EndMs, boundaryMs) };
                events.Add(found with { StartMs = boundaryMs });
            }
        }
    }

    private static bool IsOneGap(GazeEvent last, GazeEvent next) =>
        last.Type == GazeLabel.Lost && next.Type == GazeLabel.Lost && last.EndMs == next.StartMs;
}
