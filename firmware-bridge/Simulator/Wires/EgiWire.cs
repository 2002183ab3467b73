using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace ScreeningKiosk.Simulator.Wires;

/// <summary>Net Station's ECI server, and the amplifier's NTP server if it is given an address.</summary>
internal sealed class EgiWire(IPEndPoint address, IPEndPoint? ntpAddress) : Wire
{
    private const double NtpEpochS = 3.9e9;

    private readonly byte[] buffer = new byte[4096];
    private readonly List<byte> heard = [];
    private readonly UdpClient? ntp = ntpAddress is null ? null : new UdpClient(ntpAddress);
    private Socket? listener;
    private Socket? client;

    // On the amplifier's own clock.
    private double clientZeroMs;

    /// <summary>One line for each command. An event's line is its code, its time on the host's clock, and its label.</summary>
    public event Action<string>? Received;

    /// <summary>The NTP server answers that it is asked too often.</summary>
    public bool RefusesTime { get; set; }

    public override void Dispose()
    {
        SwitchOff();
        ntp?.Dispose();
    }

    protected override void Transmit(double nowMs, IReadOnlyList<Sample> gaze, IReadOnlyList<Sample> hand)
    {
        if (Active == Fault.HangUp)
        {
            SwitchOff();
            return;
        }

        AnswerNtp(nowMs);
        listener ??= Listeners.On(address);
        if (listener.Poll(0, SelectMode.SelectRead))
        {
            client?.Dispose();
            (client = listener.Accept()).NoDelay = true;
            heard.Clear();
        }

        if (client?.Poll(0, SelectMode.SelectRead) == true)
        {
            heard.AddRange(buffer.AsSpan(0, client.Receive(buffer, SocketFlags.None, out _)));
        }

        while (heard.Count > 0 && Length() is var length && heard.Count >= length)
        {
            byte[] reply = Obey([.. heard.Take(length)], nowMs);
            heard.RemoveRange(0, length);
            client!.Send(
                Active == Fault.Silence ? []
                    : Active == Fault.Garbage ? RandomBytes(3)
                    : reply,
                SocketFlags.None,
                out _
            );
        }
    }

    private int Length() =>
        (char)heard[0] switch
        {
            'Q' or 'T' => 5,
            'N' => 9,
            'D' => heard.Count < 3 ? 3 : 3 + heard[1] + 256 * heard[2],
            _ => 1,
        };

    private byte[] Obey(byte[] command, double nowMs)
    {
        char kind = (char)command[0];
        clientZeroMs = kind switch
        {
            'T' => DeviceMs(nowMs) - BitConverter.ToInt32(command, 1),
            'N' => DeviceMs(nowMs)
                + 1000 * (BitConverter.ToUInt32(command, 1) + BitConverter.ToUInt32(command, 5) / 4294967296.0 - NtpS(nowMs)),
            _ => clientZeroMs,
        };
        Received?.Invoke(
            kind == 'D' && command.Length > 16 + command[15]
                ? $"{Encoding.ASCII.GetString(command, 11, 4)} {HostMs(clientZeroMs + BitConverter.ToInt32(command, 3)):0.0} {Encoding.ASCII.GetString(command, 16, command[15])}"
                : $"{kind}"
        );
        return kind == 'Q' ? [(byte)'I', 1] : [(byte)'Z'];
    }

    private double NtpS(double nowMs) => NtpEpochS + DeviceMs(nowMs) / 1000;

    private void AnswerNtp(double nowMs)
    {
        IPEndPoint? asker = null;
        if (ntp?.Available > 0 && ntp.Receive(ref asker) is { Length: 48 } packet)
        {
            // Version 3, a server's answer; the request's own stamp goes back as the origin.
            packet.AsSpan(40, 8).CopyTo(packet.AsSpan(24));
            packet[0] = 0x1C;
            packet[1] = (byte)(RefusesTime ? 0 : 1);
            (RefusesTime ? "RATE"u8 : "LOCL"u8).CopyTo(packet.AsSpan(12));
            BinaryPrimitives.WriteUInt64BigEndian(packet.AsSpan(32), (ulong)((RefusesTime ? 1 : NtpS(nowMs)) * 4294967296.0));
            packet.AsSpan(32, 8).CopyTo(packet.AsSpan(40));
            ntp.Send(packet, asker);
        }
    }

    private void SwitchOff()
    {
        listener?.Dispose();
        client?.Dispose();
        listener = null;
        client = null;
        heard.Clear();
    }
}
