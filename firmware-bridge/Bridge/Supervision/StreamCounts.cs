namespace ScreeningKiosk.Bridge;

/// <summary>What a device has delivered since it was started.</summary>
/// <param name="Invalid">Samples in which the device saw no eye, or no hand.</param>
/// <param name="Missing">Samples that gaps in time or in a counter should have held.</param>
/// <param name="Overflowed">Thrown away because nobody fetched them in time.</param>
/// <param name="Rejected">Messages that were garbled, repeated, from another sender, or too far out of order.</param>
/// <param name="RateHz">As measured, whatever the device was asked for.</param>
internal readonly record struct StreamCounts(
    long Samples,
    long Invalid,
    long Missing,
    long Overflowed,
    long Rejected,
    double? RateHz
)
{
    /// <summary>Includes gaps, which a count of invalid samples would miss.</summary>
    public double? LostShare => Samples == 0 ? null : (double)(Invalid + Missing) / (Samples + Missing);

    /// <summary>All is lost if nothing has come since.</summary>
    public double LostShareSince(StreamCounts earlier) =>
        (
            this with
            {
                Samples = Samples - earlier.Samples,
                Invalid = Invalid - earlier.Invalid,
                Missing = Math.Max(0, Missing - earlier.Missing),
            }
        ).LostShare
        ?? 1;
}
