namespace ScreeningKiosk.Analysis.Gaze;

/// <summary>Gaze with the faults of its logging undone. The stored recording stays as it came.</summary>
/// <param name="Notes">What was undone.</param>
internal sealed record GazeRepair(Sample[] Samples, List<string> Notes)
{
    public static Sample[] CopyOf(Sample[] samples) => InPlace([.. samples]).Samples;

    public static GazeRepair InPlace(Sample[] samples)
    {
        List<string> notes = [];
        if (BunchedStamps.IntervalMs(samples) is { } intervalMs)
        {
            BunchedStamps.Spread(samples, intervalMs);
            notes.Add($"the time stamps come in bunches, and are spread to about {1000 / intervalMs:0} Hz");
        }

        if (PolledGaze.Is(samples))
        {
            samples = PolledGaze.Thin(samples);
            notes.Add(
                $"each sample is written several times, so they are read at {1000 / SampleTiming.IntervalMs(samples):0} Hz"
            );
        }

        var held = new HeldGaze(samples);
        if (held.IsMeasured && held.MarkLost(samples) is > 0 and var count)
        {
            notes.Add($"{count} samples repeat one position exactly, and are read as lost");
        }

        return new GazeRepair(samples, notes);
    }
}
