namespace ScreeningKiosk.Exchange.Gaze;

/// <summary>A table's gaze in its own coordinates, with two eyes merged.</summary>
/// <param name="EyeGap">See <see cref="BothEyes.Merge"/>.</param>
internal sealed record ColumnGaze(Sample[] Samples, double EyeGap);
