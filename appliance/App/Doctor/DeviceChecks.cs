using ScreeningKiosk.Analysis.Calibration;
using ScreeningKiosk.Bridge;

namespace ScreeningKiosk.App.Doctor;

internal static class DeviceChecks
{
    private const double ConnectMs = 3000;
    private const int PollMs = 20;

    // Ours.
    private const double RateTolerance = 0.1;

    /// <summary>Gives the devices time to connect, and then listens.</summary>
    public static void Listen(DeviceSet devices, double seconds, IClock clock, CancellationToken cancel)
    {
        devices.Start();
        WaitUntil(clock.NowMs + ConnectMs, () => devices.Devices.All(device => device.Status.State != DeviceState.Connecting));
        WaitUntil(clock.NowMs + 1000 * seconds, () => devices.Devices.Count == 0);

        void WaitUntil(double endMs, Func<bool> isDone)
        {
            while (clock.NowMs < endMs && !isDone() && !cancel.IsCancellationRequested)
            {
                Thread.Sleep(PollMs);
                devices.Devices.ForEach(device => device.DiscardBefore(clock.NowMs - 1000));
            }
        }
    }

    public static DeviceFinding Judge(string address, DeviceSource? source, string withoutOne)
    {
        if (source is null)
        {
            return new DeviceFinding(true, withoutOne, null, address);
        }

        StreamCounts counts = source.Counts;
        DeviceStatus status = source.Device.Status;
        double? askedHz = new DeviceAddress(address).Number("rate", 0, double.MaxValue);
        string detail =
            $"{source.Name}: {counts.Samples} samples at {counts.RateHz:0.0} Hz, {counts.LostShare * 100:0.0}% lost, {status.Reconnects} reconnects";
        Finding finding = status is { State: not DeviceState.Streaming }
            ? status.Problem is { } problem
                ? Finding.Of(problem)
                : new(false, $"The {source.Name} does not answer", "Check its power and its cables")
            : counts.Samples == counts.Invalid
                ? new(
                    false,
                    $"The {source.Name} is connected but gives no position",
                    source is TrackerSource ? "Seat someone in front of it, and check again" : "Check the address's options"
                )
                : Math.Abs(counts.RateHz / askedHz - 1 ?? 0) > RateTolerance
                    ? new(
                        false,
                        $"{detail}; {askedHz} Hz was asked for",
                        "Set the rate on the device itself, or correct rate= in the address"
                    )
                    : source is HandSource && counts.LostShare > HandCheck.MostLostShare
                        ? new(false, detail, "Check the cable and the network")
                        : new(true, detail, status.Reconnects > 0 ? "The link dropped and came back; check the cable" : null);
        return new DeviceFinding(finding.Ok, finding.Detail, finding.Remedy, address)
        {
            State = $"{status.State}".ToLowerInvariant(),
            Samples = counts.Samples,
            RateHz = counts.RateHz is { } rate ? Math.Round(rate, 2) : null,
            LostShare = counts.LostShare is { } lost ? Math.Round(lost, 4) : null,
            Reconnects = status.Reconnects,
            Missing = counts.Missing,
            Overflowed = counts.Overflowed,
            Rejected = counts.Rejected,
        };
    }
}
