namespace ScreeningKiosk.Bridge;

/// <summary>A station's tracker and robot. Either may be absent, and a robot with gaze may be both.</summary>
internal sealed class DeviceSet : IDisposable
{
    public DeviceSet(string tracker, string hand, IClock clock, ViewingGeometry geometry, LinkExtras? extras = null)
    {
        DeviceAddress trackerAddress = new(tracker);
        DeviceAddress handAddress = new(hand);
        bool isOneDevice = trackerAddress.Text == handAddress.Text && handAddress.Scheme is not (Drivers.None or Drivers.Pointer);
        if (handAddress.Scheme != Drivers.Pointer)
        {
            Hand = new HandSource(
                Drivers.Create(
                    handAddress,
                    isOneDevice ? DeviceRole.Hand | DeviceRole.Tracker : DeviceRole.Hand,
                    clock,
                    geometry,
                    extras
                ),
                clock
            );
        }

        if (trackerAddress.Scheme != Drivers.None)
        {
            Tracker = new TrackerSource(
                isOneDevice ? Hand!.Device : Drivers.Create(trackerAddress, DeviceRole.Tracker, clock, geometry, extras),
                clock
            );
        }

        Devices = [.. new[] { Tracker?.Device, Hand?.Device }.OfType<Device>().Distinct()];
    }

    public TrackerSource? Tracker { get; }

    /// <summary>Null where the hand is the pointer.</summary>
    public HandSource? Hand { get; }

    public List<Device> Devices { get; }

    public void Start() => Devices.ForEach(device => device.Start());

    public void Dispose() => Devices.ForEach(device => device.Dispose());
}
