using System.Text.RegularExpressions;

namespace ScreeningKiosk.Simulator.Wires;

/// <summary>What Gazepoint Control answers to one client's commands, after its manual and PyOpenGaze's log of a real GP3.</summary>
internal sealed partial class OpenGazeServer(Action<string> say)
{
    private static readonly (double X, double Y)[] UsualPoints =
    [
        (0.5, 0.5),
        (0.85, 0.15),
        (0.85, 0.85),
        (0.15, 0.85),
        (0.15, 0.15),
    ];

    private readonly List<(double X, double Y)> points = [.. UsualPoints];

    // The attributes that each ID is answered with.
    private readonly Dictionary<string, string> settings = new()
    {
        ["TIME_TICK_FREQUENCY"] = "FREQ=\"10000000\"",
        ["SCREEN_SIZE"] = "X=\"0\" Y=\"0\" WIDTH=\"1920\" HEIGHT=\"1080\"",
        ["CAMERA_SIZE"] = "WIDTH=\"752\" HEIGHT=\"480\"",
        ["PRODUCT_ID"] = "VALUE=\"SIMULATED\"",
        ["SERIAL_ID"] = "VALUE=\"0\"",
        ["COMPANY_ID"] = "VALUE=\"SIMULATED\"",
        ["API_ID"] = "VALUE=\"2.0\"",
        ["CALIBRATE_DELAY"] = "VALUE=\"0.5\"",
        ["CALIBRATE_TIMEOUT"] = "VALUE=\"1.25\"",
        ["CALIBRATE_RESULT_SUMMARY"] = "AVE_ERROR=\"0.00\" VALID_POINTS=\"0\"",
        ["USER_DATA"] = "VALUE=\"0\"",
    };

    private (double NextMs, int Point)? calibration;

    /// <summary>For the next sample to carry.</summary>
    public string Marker { get; set; } = "";

    public string ScreenSize => settings["SCREEN_SIZE"];

    public bool IsOn(string field) => Value(settings.GetValueOrDefault($"ENABLE_SEND_{field}", ""), "STATE") == "1";

    public void Obey(string line, double nowMs)
    {
        string id = Value(line, "ID");
        if (line.StartsWith("<SET", StringComparison.Ordinal))
        {
            Set(id, line, nowMs);
        }

        say($"<ACK ID=\"{id}\" {Answer(id)} />");
    }

    public void Calibrate(double nowMs)
    {
        if (calibration is not var (nextMs, point) || nowMs < nextMs)
        {
            return;
        }

        if (point > 0 && point <= points.Count)
        {
            Announce("CALIB_RESULT_PT", point - 1);
        }

        if (point < points.Count)
        {
            double seconds = Number(settings["CALIBRATE_DELAY"], "VALUE") + Number(settings["CALIBRATE_TIMEOUT"], "VALUE");
            calibration = (nowMs + 1000 * seconds, point + 1);
            Announce("CALIB_START_PT", point);
            return;
        }

        calibration = null;
        settings["CALIBRATE_RESULT_SUMMARY"] = $"AVE_ERROR=\"0.00\" VALID_POINTS=\"{points.Count}\"";
        say(
            $"<CAL ID=\"CALIB_RESULT\"{EachPoint((n, x, y) => $" CALX{n}={x} CALY{n}={y} LX{n}={x} LY{n}={y} LV{n}=\"1\" RX{n}={x} RY{n}={y} RV{n}=\"1\"")} />"
        );
    }

    [GeneratedRegex("(\\w+)=\"([^\"]*)\"")]
    private static partial Regex Attribute();

    private static string Value(string text, string name) =>
        Attribute().Matches(text).FirstOrDefault(match => match.Groups[1].Value == name)?.Groups[2].Value ?? "";

    private static double Number(string text, string name) => double.TryParse(Value(text, name), out double number) ? number : 0;

    private void Set(string id, string line, double nowMs)
    {
        settings[id] = string.Join(' ', Attribute().Matches(line).Where(match => match.Groups[1].Value != "ID"));
        switch (id)
        {
            case "USER_DATA":
                Marker = Value(line, "VALUE");

                // The real server leaves out this space too.
                settings[id] = $"VALUE=\"{Marker}\"DUR=\"1\"";
                break;
            case "CALIBRATE_START":
                calibration = Value(line, "STATE") == "1" ? (nowMs, 0) : null;
                break;
            case "CALIBRATE_CLEAR":
                points.Clear();
                break;
            case "CALIBRATE_RESET":
                points.Clear();
                points.AddRange(UsualPoints);
                break;
            case "CALIBRATE_ADDPOINT":
                points.Add((Number(line, "X"), Number(line, "Y")));
                break;
            default:
                break;
        }
    }

    private string Answer(string id) =>
        id switch
        {
            "CALIBRATE_CLEAR" or "CALIBRATE_RESET" => $"PTS=\"{points.Count}\"",
            "CALIBRATE_ADDPOINT" => $"PTS=\"{points.Count}\"{EachPoint((n, x, y) => $" X{n}={x} Y{n}={y}")}",
            _ => settings.GetValueOrDefault(id, "STATE=\"0\""),
        };

    private void Announce(string id, int point) =>
        say($"<CAL ID=\"{id}\" PT=\"{point + 1}\" CALX=\"{points[point].X:0.0000}\" CALY=\"{points[point].Y:0.0000}\" />");

    private string EachPoint(Func<int, string, string, string> attributes) =>
        string.Concat(points.Select((point, index) => attributes(index + 1, $"\"{point.X:0.00000}\"", $"\"{point.Y:0.00000}\"")));
}
