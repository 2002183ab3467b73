namespace ScreeningKiosk.Tasks;

/// <summary>Looks up a moment in samples that are in order of time.</summary>
internal static class PastSamples
{
    private static readonly Comparer<Sample> NeverEqual = Comparer<Sample>.Create((a, b) => a.TimeMs <= b.TimeMs ? -1 : 1);

    /// <summary>How many had come by this time.</summary>
    public static int CountAt(this Sample[] samples, double timeMs) =>
        ~Array.BinarySearch(samples, Sample.Lost(timeMs), NeverEqual);

    public static PointMm? CursorAt(this Sample[] hand, double timeMs) =>
        hand.AsSpan(..hand.CountAt(timeMs)) is [.., { IsLost: false, Lifted: false } last] ? last.Position : null;
}
