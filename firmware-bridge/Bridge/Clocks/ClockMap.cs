using System.Runtime.InteropServices;

namespace ScreeningKiosk.Bridge;

/// <summary>
/// Maps a device's clock onto the host's. A sample can arrive late but never early, so the map is the line that
/// lies just under the recent delays (host time less device time). Its slope is the drift.
/// </summary>
internal sealed class ClockMap
{
    /// <summary>A step back of more than this is a reset of the clock; less is a sample out of order.</summary>
    public const double LongestReorderMs = 100;

    private const double BucketMs = 500;
    private const int BucketsKept = 60;
    private const int BucketsForDrift = 8;

    // Quartz clocks differ by well under this.
    private const double MostDrift = 1000e-6;

    // A delay this far off the line means that the clock jumped. Too long a one may be a backlog, so it must last.
    private const double JumpMs = 20;
    private const double BacklogMs = 1000;

    private readonly List<(double DeviceMs, double DelayMs)> quickest = [];
    private (double DeviceMs, double DelayMs) anchor;
    private double bucketStartMs;
    private double newestDeviceMs;
    private double? lateSinceMs;

    /// <summary>Positive if the device's clock runs slow.</summary>
    public double Drift { get; private set; }

    /// <summary>Counts the times that the device's clock had to be found anew.</summary>
    public int Epoch { get; private set; }

    public void Reset() => quickest.Clear();

    /// <param name="latestHostMs">A host time at which the sample had certainly been taken, such as its arrival.</param>
    public double ToHostMs(double deviceMs, double latestHostMs)
    {
        (double DeviceMs, double DelayMs) seen = (deviceMs, latestHostMs - deviceMs);
        double excessMs = seen.DelayMs - DelayAt(deviceMs);
        lateSinceMs = excessMs > JumpMs ? lateSinceMs ?? latestHostMs : null;
        if (
            quickest.Count == 0
            || deviceMs < newestDeviceMs - LongestReorderMs
            || excessMs < -JumpMs
            || latestHostMs - lateSinceMs > BacklogMs
        )
        {
            quickest.Clear();
            quickest.Add(seen);
            anchor = seen;
            bucketStartMs = deviceMs;
            newestDeviceMs = deviceMs;
            lateSinceMs = null;
            Epoch++;
        }
        else if (deviceMs - bucketStartMs >= BucketMs)
        {
            Refit();
            quickest.Add(seen);
            bucketStartMs = deviceMs;
        }
        else if (seen.DelayMs < quickest[^1].DelayMs)
        {
            quickest[^1] = seen;
        }

        anchor = seen.DelayMs < DelayAt(deviceMs) ? seen : anchor;
        newestDeviceMs = Math.Max(newestDeviceMs, deviceMs);
        return deviceMs + DelayAt(deviceMs);
    }

    private double DelayAt(double deviceMs) => anchor.DelayMs + Drift * (deviceMs - anchor.DeviceMs);

    /// <summary>The slope joins the quickest arrivals of the oldest and the newest third; the quickest since the oldest anchors the line.</summary>
    private void Refit()
    {
        quickest.RemoveRange(0, Math.Max(0, quickest.Count - BucketsKept));
        int third = quickest.Count / 3;
        if (quickest.Count >= BucketsForDrift)
        {
            (double DeviceMs, double DelayMs) old = Lowest(0, third);
            (double DeviceMs, double DelayMs) recent = Lowest(quickest.Count - third, third);
            Drift = Math.Clamp((recent.DelayMs - old.DelayMs) / (recent.DeviceMs - old.DeviceMs), -MostDrift, MostDrift);
            anchor = Lowest(third, quickest.Count - third);
        }
    }

    private (double DeviceMs, double DelayMs) Lowest(int start, int count)
    {
        (double DeviceMs, double DelayMs) lowest = quickest[start];
        foreach ((double DeviceMs, double DelayMs) seen in CollectionsMarshal.AsSpan(quickest).Slice(start, count))
        {
            lowest = seen.DelayMs - DelayAt(seen.DeviceMs) < lowest.DelayMs - DelayAt(lowest.DeviceMs) ? seen : lowest;
        }

        return lowest;
    }
}
