using System.IO.Compression;
using System.Text;
using CsCheck;

namespace ScreeningKiosk.Tests.Exchange;

public sealed class GazeCsvTests : IDisposable
{
    private const string Header = "time_ms,x_mm,y_mm\n";

    private static readonly Sample[] Gaze = new GazeScript(default)
        .Hold(200)
        .Saccade(new(100, 50))
        .Hold(200)
        .Lose(100)
        .Hold(100)
        .Sample(500);
    private static readonly string Plain =
        Header + string.Concat(Gaze.Select(s => s.IsLost ? $"{s.TimeMs},,\n" : $"{s.TimeMs},{s.XMm:0.00},{s.YMm:0.00}\n"));

    private static readonly Dictionary<string, byte[]> Resaved = new()
    {
        ["byte-order mark"] = [.. Encoding.UTF8.Preamble, .. Utf8(Plain)],
        ["UTF-16"] = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Plain)],
        ["UTF-16 without a mark"] = Encoding.BigEndianUnicode.GetBytes(Plain),
        ["code page title"] = Encoding.Latin1.GetBytes("Größe\n\n" + Plain),
        ["semicolons and decimal commas"] = Utf8(Plain.Replace(',', ';').Replace('.', ',')),
        ["tabs and CR LF"] = Utf8(Plain.Replace(',', '\t').Replace("\n", "\r\n")),
        ["CR alone"] = Utf8(Plain.Replace('\n', '\r')),
        ["header case, quotes and spaces"] = Utf8(Plain.Replace(Header, "\"Time ms\", X_MM , Y_mm\n")),
        ["NaN for lost, empty rows"] = Utf8(Plain.Replace(",,\n", ",NaN,NA\n\n") + ",,\n"),
        ["gzip"] = Gzip(Plain),
    };

    private readonly TempFolder folder = new();

    public static TheoryData<string> Forms => [.. Resaved.Keys];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Forms))]
    public void AResavedFileGivesTheSameEvents(string form) =>
        Assert.Equal(Events(Utf8(Plain)).Succeeded().Out, Events(Resaved[form]).Succeeded().Out);

    [Fact]
    public void EventsAreInTheFilesOwnPixels()
    {
        var path = folder.Write(
            "px.csv",
            "time_ms,x_px,y_px\n"
                + string.Concat(
                    Gaze.Where(s => !s.IsLost).Select(s => $"{s.TimeMs + 5000},{500 + 2 * s.XMm},{300 - 2 * s.YMm}\n")
                )
        );
        var run = Cli.Run("events", path, "--screen-px", "1000x600", "--screen-mm", "500x300", "--distance-mm", "600");
        Assert.StartsWith("type,start_ms,end_ms,x,y,amplitude_deg,peak_deg_s\nfixation,5000,", run.Out);
        Assert.Equal(10.56, run.Events.Single(row => row.Type == "saccade").AmplitudeDeg, 0.5);
        Assert.Equal((700, 200), (Math.Round(run.Events[^1].X), Math.Round(run.Events[^1].Y)));
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData(Header, "no samples")]
    [InlineData("name,age\nA,3\n", "no header row")]
    [InlineData("PK\u0003\u0004\0\0\0", "damaged or cut short")]
    [InlineData("\u0089PNG\0\0\0", "not a text file")]
    [InlineData("time_ms,x_mm\n0,1\n", "no y_mm column")]
    [InlineData(Header + "0,1,1\n2,1", "line 3: the row has 2 of 3 fields")]
    [InlineData(Header + "0,1,1\n4,1,1\n2,1,1\n", "line 4: time runs backwards")]
    [InlineData(Header + "0,1,1\n2,abc,1\n", "line 3: x_mm \"abc\" is not a number")]
    [InlineData(Header + "0,1,1\n,1,1\n", "time is missing")]
    [InlineData(Header + "0,1,5,1,5\n", "decimal commas")]
    [InlineData(Header + "998.5,1,1\n\"1,000\",1,1\n", "thousands separators")]
    [InlineData(
        Header + "0,1,1\n0.002,1,1\n0.004,1,1\n",
        "a rate of 500000 Hz, outside 20 to 10000 Hz. Give the unit of the times with --time-unit"
    )]
    [InlineData("time_ms,x_px,y_px\n0,1,1\n", "Add --screen-px WxH --screen-mm WxH")]
    public void BadInputIsRefusedInOneLine(string text, string cause) => Events(Utf8(text)).WasRefused(cause);

    [Fact]
    public void AMissingFileACutArchiveAnEndlessLineAndNoGeometryAreRefused()
    {
        Cli.Run("events", folder["absent.csv"]).WasRefused("no such file");
        Cli.Run("events", folder.Path).WasRefused("folder");
        Events(Gzip(Plain)[..^40]).WasRefused("cut short");
        Events(Utf8(Header + new string('1', 3_000_000))).WasRefused("longer than 1 MB");
        Cli.Run("events", folder.Write("gaze.csv", Plain)).WasRefused("no geometry");
    }

    [Fact]
    public void NoMutationCrashesTheReader() =>
        Gen.Select(Gen.Int[0, Plain.Length - 1], Gen.Byte)
            .Array[1, 4]
            .ForAll(changes =>
            {
                var bytes = Utf8(Plain);
                Array.ForEach(changes, change => bytes[change.Item1] = change.Item2);
                Assert.True(Events(bytes).ExitCode is 0 or 2);
            });

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] Gzip(string text)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Utf8(text));
        }

        return packed.ToArray();
    }

    private Cli Events(byte[] content) => Cli.Run("events", folder.Write("gaze.csv", content), "--distance-mm", "600");
}
