using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using ScreeningKiosk.Research.AdaptiveSearch;

namespace ScreeningKiosk.Research.Scanner;

/// <summary>Speaks an outside source's protocol (docs/research.md) for a <see cref="ScannerSource"/>.</summary>
internal sealed class ScannerServer : IDisposable
{
    private const int LongestLine = 1 << 16;
    private const int SendPatienceMs = 2000;

    private readonly TcpListener listener;
    private readonly ScannerSource source;
    private readonly Action<string> warn;

    /// <param name="warn">Called on the sockets' threads.</param>
    public ScannerServer(IPEndPoint address, ScannerSource source, Action<string> warn)
    {
        this.source = source;
        this.warn = warn;
        listener = new TcpListener(address);
        try
        {
            listener.Start();
        }
        catch (SocketException error)
        {
            listener.Dispose();
            throw new StationException(
                $"The source cannot listen at {address} ({error.Message.TrimEnd('.')})",
                "Choose another port, or an address of this computer",
                error
            );
        }
    }

    /// <summary>Until it is cancelled. A kiosk that comes back must not wait for its dead connection, so each is served at once.</summary>
    public async Task ServeAsync(CancellationToken cancel)
    {
        while (true)
        {
            _ = TalkAsync(await listener.AcceptSocketAsync(cancel), cancel);
        }
    }

    public void Dispose() => listener.Dispose();

    private async Task TalkAsync(Socket kiosk, CancellationToken cancel)
    {
        using var stream = new NetworkStream(kiosk, ownsSocket: true);
        var line = new List<byte>();
        byte[] block = new byte[4096];
        try
        {
            kiosk.NoDelay = true;
            kiosk.SendTimeout = SendPatienceMs;
            while (line.Count <= LongestLine)
            {
                int count = await stream.ReadAsync(block, cancel);
                if (count == 0)
                {
                    return;
                }

                foreach (byte next in block[..count])
                {
                    line.Add(next);
                    if (next == '\n')
                    {
                        Hear(Encoding.UTF8.GetString([.. line]), kiosk);
                        line.Clear();
                    }
                }
            }

            warn($"a client sent a line of over {LongestLine} bytes, and was cut off");
        }
        catch (Exception error) when (error is IOException or SocketException or OperationCanceledException or BadInputException)
        {
            // The kiosk hung up, or the folder has gone, which the next poll reports.
        }
    }

    private void Hear(string line, Socket kiosk)
    {
        Message? message = Parse(line);
        if (message is { Trial: { } trial, Search: >= 1 and <= StimulusSpace.Searches and var search })
        {
            source.Announce(trial, search - 1, value => Send(kiosk, trial, value));
        }
        else if (message?.Error is { } error)
        {
            warn($"the kiosk says {Json.Write(error)}");
        }
        else if (!string.IsNullOrWhiteSpace(line))
        {
            warn($"a line was ignored: it is not JSON with a trial, and a search from 1 to {StimulusSpace.Searches}");
        }
    }

    private static Message? Parse(string line)
    {
        try
        {
            return Json.Read<Message>(line);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Only to the connection that asked, since the next task numbers its trials from 1 again.</summary>
    private void Send(Socket kiosk, int trial, double value)
    {
        try
        {
            kiosk.Send(Encoding.UTF8.GetBytes(Json.Write(new { Trial = trial, Value = value }) + "\n"));
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            warn($"trial {trial} gets no response: the kiosk has hung up");
        }
    }

    private sealed record Message(int? Trial, int? Search, string? Error);
}
