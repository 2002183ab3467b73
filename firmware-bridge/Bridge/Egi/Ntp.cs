using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;

namespace ScreeningKiosk.Bridge.Egi;

internal static class Ntp
{
    private const int Queries = 8;
    private const int AnswerMs = 300;
    private const byte Version3Client = 0x1B;

    /// <summary>The server's time in seconds since 1900, less the host's clock in seconds, from the quickest of several queries.</summary>
    public static double OffsetS(IPEndPoint server, IClock clock)
    {
        using var socket = new UdpClient(server.AddressFamily);
        socket.Client.ReceiveTimeout = AnswerMs;
        socket.Connect(server);
        return Enumerable
            .Range(0, Queries)
            .Select(_ =>
            {
                byte[] request = new byte[48];
                IPEndPoint? from = null;
                double sentS = clock.NowMs / 1000;
                request[0] = Version3Client;
                socket.Send(request);
                byte[] answer = socket.Receive(ref from);
                double backS = clock.NowMs / 1000;
                double Stamp(int at) =>
                    answer.Length >= 48
                        ? BinaryPrimitives.ReadUInt64BigEndian(answer.AsSpan(at)) / 4294967296.0
                        : throw new IOException("the NTP answer is too short");
                return (DelayS: backS - sentS - (Stamp(40) - Stamp(32)), OffsetS: (Stamp(32) - sentS + Stamp(40) - backS) / 2);
            })
            .MinBy(query => query.DelayS)
            .OffsetS;
    }
}
