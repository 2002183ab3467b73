using System.Net;
using System.Net.Sockets;

namespace ScreeningKiosk.Simulator.Wires;

/// <summary>Sends a real device's captured bytes again, once, in the pieces and at the pace in which they came.</summary>
internal abstract class ReplayWire(IReadOnlyList<TrafficChunk> chunks) : Wire
{
    private double? startMs;
    private int next;

    protected bool HasBegun => startMs is not null;

    protected void Begin(double nowMs) => startMs = nowMs;

    protected byte[]? TakeNext() => next < chunks.Count ? chunks[next++].Bytes : null;

    protected byte[]? TakeDue(double nowMs) =>
        next < chunks.Count && chunks[next].TimeMs - chunks[0].TimeMs <= nowMs - startMs ? TakeNext() : null;
}

/// <summary>Begins when a client connects, and answers no command.</summary>
internal sealed class StreamReplay(IReadOnlyList<TrafficChunk> chunks, IPEndPoint address) : ReplayWire(chunks)
{
    private readonly Socket listener = Listeners.On(address);
    private Socket? client;

    public override void Dispose()
    {
        client?.Dispose();
        listener.Dispose();
    }

    protected override void Transmit(double nowMs, IReadOnlyList<Sample> gaze, IReadOnlyList<Sample> hand)
    {
        if (!HasBegun && listener.Poll(0, SelectMode.SelectRead))
        {
            client = listener.Accept();
            client.NoDelay = true;
            client.SendTimeout = 1000;
            Begin(nowMs);
        }

        while (TakeDue(nowMs) is { } bytes)
        {
            client!.Send(bytes, SocketFlags.None, out _);
        }
    }
}

/// <summary>Begins at once, so the kiosk must already listen.</summary>
internal sealed class DatagramReplay(IReadOnlyList<TrafficChunk> chunks, IPEndPoint kiosk) : ReplayWire(chunks)
{
    private readonly UdpClient socket = new(new IPEndPoint(kiosk.Address, 0));

    public override void Dispose() => socket.Dispose();

    protected override void Transmit(double nowMs, IReadOnlyList<Sample> gaze, IReadOnlyList<Sample> hand)
    {
        if (!HasBegun)
        {
            Begin(nowMs);
        }

        while (TakeDue(nowMs) is { } bytes)
        {
            socket.Send(bytes, kiosk);
        }
    }
}

/// <summary>Answers each of a Haply's polls with the next reply.</summary>
internal sealed class PolledReplay(IReadOnlyList<TrafficChunk> chunks, string portPath) : ReplayWire(chunks)
{
    private const int PollBytes = 10;

    private readonly PseudoTerminal port = new(portPath);
    private readonly byte[] buffer = new byte[4096];

    public override void Dispose() => port.Dispose();

    protected override void Transmit(double nowMs, IReadOnlyList<Sample> gaze, IReadOnlyList<Sample> hand)
    {
        if (port.Read(buffer) == PollBytes && TakeNext() is { } reply)
        {
            port.Write(reply);
        }
    }
}
