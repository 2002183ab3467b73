using System.Net;
using System.Net.Sockets;
using System.Text;

namespace ScreeningKiosk.Simulator.Wires;

/// <summary>Gazepoint Control's Open Gaze server, for one client at a time.</summary>
internal sealed class GazepointWire(IPEndPoint address, ViewingGeometry geometry) : Wire
{
    private const double MergeMs = 25;
    private const int MostUnsent = 1 << 20;

    private readonly byte[] buffer = new byte[8192];
    private readonly List<byte> unsent = [];
    private OpenGazeServer? server;
    private Socket? listener;
    private Socket? client;
    private string heard = "";
    private double flushedMs;
    private long counter = 43_000;

    /// <summary>The markers that samples have carried.</summary>
    public List<string> Markers { get; } = [];

    public string? ScreenSize => server?.ScreenSize;

    public override void Dispose()
    {
        listener?.Dispose();
        listener = null;
        DropClient();
    }

    protected override void Transmit(double nowMs, IReadOnlyList<Sample> gaze, IReadOnlyList<Sample> hand)
    {
        if (Active == Fault.HangUp)
        {
            Dispose();
            return;
        }

        Accept();
        try
        {
            Listen(nowMs);
            server?.Calibrate(nowMs);
            foreach (Sample sample in IsOn("DATA") ? gaze : [])
            {
                Say(Record(sample));
            }

            Flush(nowMs);
        }
        catch (SocketException)
        {
            DropClient();
        }
    }

    private bool IsOn(string field) => server?.IsOn(field) == true;

    private void Accept()
    {
        listener ??= Listeners.On(address);
        if (listener.Poll(0, SelectMode.SelectRead))
        {
            DropClient();
            client = listener.Accept();
            server = new OpenGazeServer(Say);
            client.NoDelay = true;
            client.Blocking = false;
        }
    }

    private void DropClient()
    {
        client?.Dispose();
        client = null;
        heard = "";
        server = null;
        unsent.Clear();
    }

    private void Listen(double nowMs)
    {
        if (client?.Poll(0, SelectMode.SelectRead) == true)
        {
            int count = client.Receive(buffer);
            string[] lines = (heard + Encoding.ASCII.GetString(buffer, 0, count)).Split("\r\n");
            heard = lines[^1].Length < buffer.Length ? lines[^1] : "";
            Array.ForEach(lines[..^1], line => server!.Obey(line, nowMs));
            if (count == 0)
            {
                DropClient();
            }
        }
    }

    private string Record(Sample sample)
    {
        (double x, double y) =
            Active == Fault.Nan ? (double.NaN, double.NaN)
            : sample.IsLost ? (0, 0)
            : (0.5 + sample.XMm / geometry.WidthMm, 0.5 - sample.YMm / geometry.HeightMm);
        string Gaze(string field, char eye) =>
            IsOn(field) ? $" {eye}POGX=\"{x:0.00000}\" {eye}POGY=\"{y:0.00000}\" {eye}POGV=\"{(sample.IsLost ? 0 : 1)}\"" : "";
        string Eye(string field, char eye) =>
            IsOn(field)
                ? $" {eye}EYEX=\"0.00000\" {eye}EYEY=\"0.00000\" {eye}EYEZ=\"{geometry.EyeMm.Length() / 1000:0.00000}\" {eye}PUPILD=\"0.00400\" {eye}PUPILV=\"{(sample.IsLost ? 0 : 1)}\""
                : "";
        string marker = server!.Marker;
        string user = IsOn("USER_DATA") ? $" USER=\"{marker}\"" : "";
        lock (Markers)
        {
            Markers.AddRange(marker.Length > 0 ? [marker] : []);
        }

        server.Marker = "";
        return $"<REC{(IsOn("COUNTER") ? $" CNT=\"{counter++}\"" : "")}{(IsOn("TIME") ? $" TIME=\"{DeviceMs(sample.TimeMs) / 1000:0.00000}\"" : "")}"
            + $"{Gaze("POG_LEFT", 'L')}{Gaze("POG_RIGHT", 'R')}{Gaze("POG_BEST", 'B')}{Eye("EYE_LEFT", 'L')}{Eye("EYE_RIGHT", 'R')}{user} />";
    }

    private void Say(string message) =>
        unsent.AddRange(
            Active switch
            {
                Fault.Silence => [],
                Fault.Garbage => RandomBytes(message.Length),
                Fault.EndlessLine => Encoding.ASCII.GetBytes(new string('7', 20 * message.Length)),
                _ => Encoding.ASCII.GetBytes(message + "\r\n"),
            }
        );

    private void Flush(double nowMs)
    {
        if (client is null || unsent.Count == 0 || (Active == Fault.Merge && nowMs - flushedMs < MergeMs))
        {
            return;
        }

        flushedMs = nowMs;
        byte[] bytes = [.. unsent.Take(Active == Fault.Split ? Math.Max(1, unsent.Count - Noise.Next(40)) : unsent.Count)];
        unsent.RemoveRange(0, client.Send(bytes, SocketFlags.None, out SocketError error));
        if (error is not (SocketError.Success or SocketError.WouldBlock) || unsent.Count > MostUnsent)
        {
            DropClient();
        }
    }
}
