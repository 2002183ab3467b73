using System.Net;
using System.Net.Sockets;
using ScreeningKiosk.Bridge.Markers;

namespace ScreeningKiosk.Bridge.Egi;

/// <summary>egi://host:port, with classic sync, or with ?ntp=address:port by the amplifier's clock. Each command has one reply.</summary>
internal sealed class EgiLink(DeviceAddress address, IClock clock) : IMarkerLink
{
    private const int ReplyMs = 1000;

    // Net Station takes a moment to start a recording.
    private const int RecordingReplyMs = 5000;

    // As Psychtoolbox does.
    private const double QuickRoundTripMs = 2.5;
    private const int MostSyncs = 100;

    private readonly (string Host, int Port) server = address.HostAndPort();
    private readonly IPEndPoint? ntp = address.Option("ntp") is { } place ? new DeviceAddress($"ntp://{place}").EndPoint() : null;
    private Socket? socket;
    private double zeroMs;
    private int lastEventMs;

    public string Name => "Net Station";

    public void Open(CancellationToken cancel)
    {
        socket = Tcp.Connect(server.Host, server.Port, ReplyMs, cancel);
        Command(Eci.Greeting);
        zeroMs = clock.NowMs;
        lastEventMs = -1;
        if (ntp is null)
        {
            SyncClassic();
            return;
        }

        double offsetS = Ntp.OffsetS(ntp, clock);
        Command("A"u8);
        Command(Eci.NtpSync(zeroMs / 1000 + offsetS));
    }

    public void SetRecording(bool isOn)
    {
        Command(isOn ? "B"u8 : "E"u8, RecordingReplyMs);

        // The two clocks drift apart between patients. NTP sync may be sent only once.
        if (isOn && ntp is null)
        {
            SyncClassic();
        }
    }

    /// <summary>Only events with a code in their task's own table are sent. The keys tell apart those that share one.</summary>
    public void Send(TaskEvent marker, double hostMs)
    {
        if (marker.Text("code") is { } code)
        {
            // Net Station cannot hold two events in one millisecond.
            lastEventMs = Math.Max(lastEventMs + 1, (int)Math.Round(hostMs - zeroMs));
            Command(
                Eci.Event(
                    lastEventMs,
                    code,
                    marker.Kind,
                    ("cond", marker.Text("condition") ?? ""),
                    ("size", (int)marker.Number("size")),
                    ("tria", (int)marker.Number("trial"))
                )
            );
        }
    }

    public void Close()
    {
        socket?.Send("X"u8, SocketFlags.None, out _);
        socket?.Dispose();
        socket = null;
    }

    private void SyncClassic()
    {
        for (int attempt = 0; attempt < MostSyncs; attempt++)
        {
            Command("A"u8);
            double sentMs = clock.NowMs;
            Command(Eci.ClockSync((int)Math.Round(sentMs - zeroMs)));
            if (clock.NowMs - sentMs <= QuickRoundTripMs)
            {
                return;
            }
        }
    }

    private void Command(ReadOnlySpan<byte> command, int limitMs = ReplyMs)
    {
        Span<byte> reply = stackalloc byte[16];
        socket!.ReceiveTimeout = limitMs;
        socket.Send(command);
        int count = socket.Receive(reply);
        if (count == 1 && reply[0] == 'I' && command[0] == 'Q' && socket.Poll(100_000, SelectMode.SelectRead))
        {
            // The version byte came on its own.
            socket.Receive(reply[1..]);
        }

        if (count == 0 || reply[0] is not ((byte)'Z' or (byte)'I' or (byte)'S' or 1))
        {
            throw new StationException(
                count > 0 && reply[0] == 'R'
                    ? "Net Station has no amplifier to record from"
                    : "Net Station refused a command or closed the connection",
                "Open a session in Net Station"
            );
        }
    }
}
