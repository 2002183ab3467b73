using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;

namespace ScreeningKiosk.Simulator.Wires;

/// <summary>Gazepoint Control's Open Gaze server, for one client at a time.</summary>
internal sealed partial class GazepointWire(IPEndPoint address, ViewingGeometry geometry) : Wire
{
    private const double MergeMs = 25;
    private const int MostUnsent = 1 << 20;

    private readonly byte[] buffer = new byte[8192];
    private readonly List<byte> unsent = [];
    private readonly Dictionary<string, string> settings = [];
    private readonly List<string> points = [];
    private Socket? listener;
    private Socket? client;
    private string heard = "";
    private string marker = "";
    private (double NextMs, int Point)? calibration;
    private double flushedMs;
    private long counter = 43_000;

    /// <summary>The markers that samples have carried.</summary>
    public List<string> Markers { get; } = [];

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
            Calibrate(nowMs);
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

    [GeneratedRegex("(\\w+)=\"([^\"]*)\"")]
    private static partial Regex Attribute();

    private bool IsOn(string field) => settings.GetValueOrDefault($"ENABLE_SEND_{field}") == "1";

    private void Accept()
    {
        listener ??= Listeners.On(address);
        if (listener.Poll(0, SelectMode.SelectRead))
        {
            DropClient();
            client = listener.Accept();
            client.NoDelay = true;
            client.Blocking = false;
        }
    }

    private void DropClient()
    {
        client?.Dispose();
        client = null;
        heard = "";
        calibration = null;
        settings.Clear();
        unsent.Clear();
    }

    private void Listen(double nowMs)
    {
        if (client?.Poll(0, SelectMode.SelectRead) == true)
        {
            int count = client.Receive(buffer);
            string[] lines = (heard + Encoding.ASCII.GetString(buffer, 0, count)).Split("\r\n");
            heard = lines[^1].Length < buffer.Length ? lines[^1] : "";
            Array.ForEach(lines[..^1], line => Obey(line, nowMs));
            if (count == 0)
            {
                DropClient();
            }
        }
    }

    private void Obey(string line, double nowMs)
    {
        ILookup<string, string> values = Attribute()
            .Matches(line)
            .ToLookup(match => match.Groups[1].Value, match => match.Groups[2].Value);
        string id = values["ID"].FirstOrDefault("");
        string value = settings[id] = values["STATE"].Concat(values["VALUE"]).FirstOrDefault("");
        marker = id == "USER_DATA" ? value : marker;
        calibration =
            id != "CALIBRATE_START" ? calibration
            : value == "1" ? (nowMs, 0)
            : null;
        points.RemoveAll(_ => id == "CALIBRATE_CLEAR");
        points.AddRange(values["X"].Zip(values["Y"], (x, y) => $"CALX=\"{x}\" CALY=\"{y}\""));

        // The real server leaves out this space too.
        Say(id == "USER_DATA" ? $"<ACK ID=\"{id}\" VALUE=\"{value}\"DUR=\"1\" />" : $"<ACK ID=\"{id}\" STATE=\"{value}\" />");
    }

    private void Calibrate(double nowMs)
    {
        if (calibration is not var (nextMs, point) || nowMs < nextMs)
        {
            return;
        }

        double Seconds(string id) => double.TryParse(settings.GetValueOrDefault(id), out double seconds) ? seconds : 1;
        calibration =
            point < points.Count ? (nowMs + 1000 * (Seconds("CALIBRATE_DELAY") + Seconds("CALIBRATE_TIMEOUT")), point + 1) : null;
        Say(
            point < points.Count
                ? $"<CAL ID=\"CALIB_START_PT\" PT=\"{point + 1}\" {points[point]} />"
                : $"<CAL ID=\"CALIB_RESULT\" {string.Join(' ', points.Select((_, index) => $"LV{index + 1}=\"1\" RV{index + 1}=\"1\""))} />"
        );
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
                ? $" {eye}EYEX=\"0.00000\" {eye}EYEY=\"0.00000\" {eye}EYEZ=\"{geometry.EyeMm.Length() / 1000:0.00000}\""
                : "";
        string user = IsOn("USER_DATA") ? $" USER=\"{marker}\"" : "";
        lock (Markers)
        {
            Markers.AddRange(marker.Length > 0 ? [marker] : []);
        }

        marker = "";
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
