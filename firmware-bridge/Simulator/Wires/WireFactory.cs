using System.Net;

namespace ScreeningKiosk.Simulator.Wires;

internal static class WireFactory
{
    /// <summary>The simulated device that a kiosk would reach at this address.</summary>
    public static Wire Create(DeviceAddress address, ViewingGeometry geometry)
    {
        Wire wire = address.Scheme switch
        {
            "gazepoint" => new GazepointWire(Loopback(address), geometry),
            "kinarm" => new KinarmWire(
                Loopback(address),
                geometry,
                sendsKinData: address.Choice("layout", "kindata", "kiosk") == "kindata"
            ),
            "egi" => new EgiWire(
                Loopback(address),
                address.Option("ntp") is { } ntp ? Loopback(new DeviceAddress($"ntp://{ntp}")) : null
            ),
            "haply" when OperatingSystem.IsLinux() && address.Target is ['/', ..] => new HaplyWire(
                address.Target,
                geometry,
                address.Choice("model", "1", "2", "3")
            ),
            _ => throw address.Refuse(
                "only gazepoint://host:port, kinarm://host:port, egi://host:port and, on Linux, haply:///path can be simulated"
            ),
        };
        address.RefuseUnknownOptions();
        return wire;
    }

    /// <summary>The same, sending what a real one sent.</summary>
    public static Wire Replay(DeviceAddress address, IEnumerable<TrafficChunk> capture)
    {
        TrafficChunk[] own = [.. capture.Where(chunk => chunk.Device == address.Scheme)];
        return address.Scheme switch
        {
            "gazepoint" when own.Length > 0 => new StreamReplay(own, Loopback(address)),
            "kinarm" when own.Length > 0 => new DatagramReplay(own, Loopback(address)),
            "haply" when own.Length > 0 && OperatingSystem.IsLinux() && address.Target is ['/', ..] => new PolledReplay(
                own,
                address.Target
            ),
            _ => throw new BadInputException(
                address.Text,
                "the capture holds nothing for this address",
                "Name the kind of device that was captured"
            ),
        };
    }

    private static IPEndPoint Loopback(DeviceAddress address) =>
        address.EndPoint() is var place && IPAddress.IsLoopback(place.Address)
            ? place
            : throw address.Refuse("a simulator uses only loopback addresses, such as 127.0.0.1");
}
