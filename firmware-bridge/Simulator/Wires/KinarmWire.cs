using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;

namespace ScreeningKiosk.Simulator.Wires;

/// <summary>A robot's UDP send block: the 1200-byte KINdata matrix, or the 56-byte layout that docs/devices.md suggests.</summary>
internal sealed class KinarmWire(IPEndPoint kiosk, ViewingGeometry geometry, bool sendsKinData) : Wire
{
    private const int MatrixRows = 3;
    private const int MatrixColumns = 50;
    private const int HandXColumn = 23;
    private const int GazeAt = MatrixRows * 15 + 2;
    private const double LostGazeM = -100;
    private const double BurstMs = 25;

    private readonly UdpClient socket = new(new IPEndPoint(kiosk.Address, 0));
    private readonly Queue<Sample> gazeToCome = new();
    private readonly List<byte[]> unsent = [];
    private Sample lastGaze = Sample.Lost(0);
    private double lastGazeS;
    private double flushedMs;
    private double counter;

    public override void Dispose() => socket.Dispose();

    protected override void Transmit(double nowMs, IReadOnlyList<Sample> gaze, IReadOnlyList<Sample> hand)
    {
        foreach (Sample sample in gaze)
        {
            gazeToCome.Enqueue(sample);
        }

        foreach (Sample sample in hand)
        {
            while (gazeToCome.TryPeek(out Sample next) && next.TimeMs <= sample.TimeMs)
            {
                lastGaze = gazeToCome.Dequeue();
                lastGazeS = DeviceMs(lastGaze.TimeMs) / 1000;
            }

            byte[] packet = Packet(sample);
            unsent.AddRange(
                Active switch
                {
                    Fault.HangUp or Fault.Silence => [],
                    Fault.Garbage => [RandomBytes(Noise.Chance(0.5) ? packet.Length : Noise.Next(1, 2000))],
                    Fault.Split => [packet[..10], packet[10..]],
                    Fault.EndlessLine => [new byte[60_000]],
                    _ => [packet],
                }
            );
        }

        // UDP never joins packets; a congested network sends them in bursts.
        if (Active != Fault.Merge || nowMs - flushedMs >= BurstMs)
        {
            unsent.ForEach(packet => socket.Send(packet, kiosk));
            unsent.Clear();
            flushedMs = nowMs;
        }
    }

    private byte[] Packet(Sample hand)
    {
        (double X, double Y) Metres(Sample sample) =>
            Active == Fault.Nan ? (double.NaN, double.NaN)
            : sample.IsLost ? (LostGazeM, LostGazeM)
            : (sample.XMm / 1000, (sample.YMm + geometry.HeightMm / 2) / 1000);
        double[] values =
        [
            counter++,
            DeviceMs(hand.TimeMs) / 1000,
            Metres(hand).X,
            Metres(hand).Y,
            Metres(lastGaze).X,
            Metres(lastGaze).Y,
            lastGazeS,
        ];
        if (sendsKinData)
        {
            values = new double[MatrixRows * MatrixColumns];
            (values[MatrixRows * (HandXColumn - 1)], values[MatrixRows * HandXColumn]) = Metres(hand);
            (values[GazeAt], values[GazeAt + MatrixRows]) = Metres(lastGaze);
            values[GazeAt + 2 * MatrixRows] = lastGazeS;
        }

        byte[] packet = new byte[values.Length * sizeof(double)];
        for (int i = 0; i < values.Length; i++)
        {
            BinaryPrimitives.WriteDoubleLittleEndian(packet.AsSpan(i * sizeof(double)), values[i]);
        }

        return packet;
    }
}
