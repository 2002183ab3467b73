using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;

namespace ScreeningKiosk.Bridge.Egi;

internal static class Ntp
{
    private const int Queries = 8;
    private const int AnswerMs = 300;
    private const byte Version3Client = 0x1B;

    // RFC 5905, figure 8.
    private const int PacketBytes = 48;
    private const int StratumAt = 1;
    private const int ReferenceAt = 12;
    private const int OriginAt = 24;
    private const int ReceiveAt = 32;
    private const int TransmitAt = 40;

    /// <summary>The server's time in seconds since 1900, less the host's clock in seconds, from the quickest of several queries. Null if none is answered.</summary>
    public static double? OffsetS(IPEndPoint server, IClock clock)
    {
        using var socket = new UdpClient(server.AddressFamily);
        socket.Client.ReceiveTimeout = AnswerMs;
        socket.Connect(server);
        List<(double DelayS, double OffsetS)> answers = [];
        for (int number = 1; number <= Queries; number++)
        {
            if (Query(socket, clock, (byte)number) is { } answer)
            {
                answers.Add(answer);
            }
        }

        return answers.Count > 0 ? answers.Min().OffsetS : null;
    }

    /// <summary>Null if the answer was lost. The server echoes our number, so a late answer to an earlier query is passed over.</summary>
    private static (double DelayS, double OffsetS)? Query(UdpClient socket, IClock clock, byte number)
    {
        byte[] request = new byte[PacketBytes];
        request[0] = Version3Client;
        request[TransmitAt] = number;
        double sentS = clock.NowMs / 1000;
        byte[] answer;
        try
        {
            socket.Send(request);
            do
            {
                IPEndPoint? from = null;
                answer = socket.Receive(ref from);
            } while (answer.Length < PacketBytes || answer[OriginAt] != number);
        }
        catch (SocketException)
        {
            return null;
        }

        double backS = clock.NowMs / 1000;
        if (IsRefusal(answer))
        {
            return null;
        }

        double heardS = Seconds(answer, ReceiveAt);
        double answeredS = Seconds(answer, TransmitAt);
        return (backS - sentS - (answeredS - heardS), (heardS - sentS + answeredS - backS) / 2);
    }

    /// <summary>Stratum 0 is a refusal whose stamps mean nothing, except from a server that merely has no source of its own.</summary>
    private static bool IsRefusal(byte[] answer) =>
        (answer[StratumAt] == 0 && !answer.AsSpan(ReferenceAt, 4).SequenceEqual("INIT"u8)) || Seconds(answer, TransmitAt) == 0;

    private static double Seconds(byte[] packet, int at) =>
        BinaryPrimitives.ReadUInt64BigEndian(packet.AsSpan(at)) / 4294967296.0;
}
