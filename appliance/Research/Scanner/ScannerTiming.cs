namespace ScreeningKiosk.Research.Scanner;

/// <param name="VolumeMs">From one volume to the next.</param>
/// <param name="LagVolumes">How many finished volumes are still on their way to the folder when a stimulus appears.</param>
internal sealed record ScannerTiming(double VolumeMs, int LagVolumes = 0)
{
    /// <summary>Ours: after this long without a volume, the scanner has stopped.</summary>
    public double BreakMs => (3 + LagVolumes) * VolumeMs;

    /// <summary>Ours: after this long, a volume is late or missing.</summary>
    public double GapMs => 1.75 * VolumeMs;
}
