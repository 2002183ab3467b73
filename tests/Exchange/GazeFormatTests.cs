using System.IO.Compression;
using System.Text;
using ScreeningKiosk.Exchange.Gaze;
using static ScreeningKiosk.Tests.Support.FileCase;

namespace ScreeningKiosk.Tests.Exchange;

/// <summary>Each gaze reader on re-saved, cut and changed files.</summary>
public sealed class GazeFormatTests : IDisposable
{
    private const string Bids = "sub-01_task-look_recording-eye1_physio";

    private readonly TempFolder folder = new();

    private static string[][] Plain => Cells("plain-time-x-y.csv", ',')[1..];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("tobii-studio.tsv", '\t', Screen)]
    [InlineData("smi-samples.txt", '\t', Screen)]
    [InlineData("pupil-gaze-on-surface.csv", ',', Screen)]
    [InlineData("gazepoint-resaved-by-excel.csv", ',', Screen)]
    [InlineData("plain-time_s.csv", ',', Screen)]
    [InlineData("plain-time-x-y.csv", ',', Screen + " --columns time,x,y --time-unit ms --position-unit px")]
    public void ATableReadsAlikeHoweverItIsSaved(string name, char separator, string options) =>
        Resaved.AssertAllGiveOneResult(Cells(name, separator), bytes => Events(folder.Write(name, bytes), options));

    [Theory]
    [InlineData("smi-samples.txt", "")]
    [InlineData("y-up-coords.asc", "")]
    [InlineData("samples-only.asc", Screen)]
    public void AFileWithLinesOfItsOwnReadsAlikeInAnyEncoding(string name, string options)
    {
        var text = File.ReadAllText(FileCase.Path(name)).ReplaceLineEndings("\r\n");
        var expected = Events(FileCase.Path(name), options).Succeeded().Out;
        Assert.All([Encoding.UTF8, Encoding.Unicode], encoding =>
            Assert.Equal(expected, Events(folder.Write(name, [.. encoding.Preamble, .. encoding.GetBytes(text)]), options).Out)
        );
    }

    [Theory]
    [InlineData("tobii-studio.tsv", Screen)]
    [InlineData("smi-samples.txt", "")]
    [InlineData("pupil-gaze-on-surface.csv", Screen)]
    [InlineData("gazepoint-resaved-by-excel.csv", Screen)]
    [InlineData("plain-time_s.csv", Screen)]
    [InlineData("resolution-changes.asc", "")]
    [InlineData("href-saccades-cut.asc", "")]
    [InlineData("samples-only.asc", Screen)]
    public void ACutOrChangedFileIsReadOrRefused(string name, string options) =>
        Resaved.AssertMutationsAreReadOrRefused(File.ReadAllBytes(FileCase.Path(name)), bytes =>
            Events(folder.Write(name, bytes), options)
        );

    [Theory]
    [InlineData(".json")]
    [InlineData(".tsv.gz")]
    public void ACutOrChangedBidsFileIsReadOrRefused(string changed)
    {
        foreach (var ending in new[] { ".json", ".tsv.gz" })
        {
            File.Copy(FileCase.Path($"bids/{Bids}{ending}"), folder[Bids + ending]);
        }

        Resaved.AssertMutationsAreReadOrRefused(File.ReadAllBytes(folder[Bids + changed]), bytes =>
        {
            folder.Write(Bids + changed, bytes);
            return Events(folder[Bids + ".tsv.gz"]);
        });
    }

    [Fact]
    public void BidsColumnsAndUnitsComeFromTheSidecar()
    {
        folder.Write(
            Bids + ".json",
            """
            {"Columns": ["y_coordinate", "pupil_size", "x_coordinate", "timestamp"], "SamplingFrequency": 250,
             "timestamp": {"Units": "s"}, "x_coordinate": {"Units": "pixel"}, "y_coordinate": {"Units": "pixel"}}
            """
        );
        using (var writer = new StreamWriter(new GZipStream(File.Create(folder[Bids + ".tsv.gz"]), CompressionLevel.Fastest)))
        {
            Array.ForEach(Plain, row => writer.Write($"{row[2]}\tn/a\t{row[1]}\t{double.Parse(row[0]) / 1000}\r\n"));
        }

        AssertFiveLooks(Events(folder[Bids + ".tsv.gz"]));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void OurOwnBidsExportGivesTheEventsOfItsRecording()
    {
        using var clinic = new TestClinic();
        clinic.AddVisit(runs: 99);
        clinic.Run(["export", "--format", "bids", "--out", folder["bids"]]).Succeeded();
        string Find(string pattern, string part) =>
            Directory.GetFiles(folder["bids"], pattern, SearchOption.AllDirectories).Order().First(path => path.Contains(part));
        var exported = Events(Find("*eye1_physio.tsv.gz", "task-tmtb_"), "").Rows("fixation");
        var recorded = Events(Find("gaze.csv", "/tmt-b/"), "").Rows("fixation");
        Assert.True(recorded.Length > 25);
        Assert.Equal(recorded, exported, (one, other) => Math.Abs(one.X - other.X) + Math.Abs(one.Y - other.Y) < 0.1);
    }

    [Theory]
    [InlineData("Timestamp [us];Gaze X [px];Gaze Y [px]", 1000, "")]
    [InlineData("t_ns;gaze_x_pix;gaze_y_pix", 1e6, "")]
    [InlineData("Zeit (s);x (Pixel);y (Pixel)", 0.001, "")]
    [InlineData("clock;h;v", 0.001, " --columns clock,h,v --time-unit s --position-unit px")]
    public void OtherNamesAndUnitsGiveTheSameLooks(string header, double perMs, string options) =>
        AssertFiveLooks(
            Events(
                folder.Write(
                    "gaze.csv",
                    string.Join(
                        '\n',
                        [header, .. Plain.Select(row => $"{double.Parse(row[0]) * perMs:0.######};{row[1]};{row[2]}")]
                    )
                ),
                Screen + options
            )
        );

    [Theory]
    [InlineData("0,0")]
    [InlineData("-1,-1")]
    [InlineData("1920,1080")]
    [InlineData("32768,32768")]
    [InlineData("960,540")]
    public void AnyConstantForLostGazeReadsAsEmptyCellsDo(string code)
    {
        Cli Read(string lost) =>
            Events(
                folder.Write(
                    "gaze.csv",
                    string.Join(
                        '\n',
                        [
                            "time_ms,x_px,y_px",
                            .. Plain.Select((row, at) => at is >= 200 and < 230 ? $"{row[0]},{lost}" : string.Join(',', row)),
                        ]
                    )
                )
            );
        Assert.Equal(Read(",").Events, Read(code).Events);
        Assert.Single(Read(code).Rows("lost"));
    }

    [Fact]
    public void AQuotationMarkInAnSmiMessageTakesNoSampleWithIt()
    {
        var lines = File.ReadLines(FileCase.Path("smi-samples.txt")).ToList();
        lines.Insert(12, "100020500\tMSG\t1\t# Message: screen 24\" on");
        AssertFiveLooks(Events(folder.Write("smi.txt", string.Join('\n', lines)), ""));
    }

    [Theory]
    [InlineData("-9999,-9999")]
    [InlineData("960.5,540.5")]
    public void AnEyeThatIsHeldOrCodedLeavesTheOther(string left) =>
        AssertFiveLooks(Table("time_ms,left_x_px,left_y_px,right_x_px,right_y_px", row => $"{row[0]},{left},{row[1]},{row[2]}"));

    [Fact]
    public void EyesThatPartAreWarnedOf() =>
        Assert.Contains(
            "as with a squint",
            Table("time_ms,left_x_px,left_y_px,right_x_px,right_y_px", row =>
                $"{row[0]},{Math.Max(960, double.Parse(row[1]))},{row[2]},{row[1]},{row[2]}"
            ).Error
        );

    [Fact]
    public void AValidColumnIsObeyedAndAnUnknownOneIsWarnedOf()
    {
        string Flagged(string[] row) => $"{string.Join(',', row)},{(double.Parse(row[0]) is > 100800 and < 100900 ? 0 : 1)}";
        Assert.Single(Table("time_ms,x_px,y_px,valid", Flagged).Rows("lost"));
        Assert.Contains("\"validity\" is not read", Table("time_ms,x_px,y_px,validity", Flagged).Error);
    }

    [Theory]
    [InlineData("mm", 1920, "the unit of the positions is wrong")]
    [InlineData("px", 19.2, "far out towards one corner")]
    public void AUnitThatCannotBeIsWarnedOf(string unit, double divisor, string warning) =>
        Assert.Contains(
            warning,
            Table($"time_ms,x_{unit},y_{unit}", row =>
                $"{row[0]},{double.Parse(row[1]) / divisor},{double.Parse(row[2]) / divisor}"
            ).Error
        );

    /// <summary>A line above the header keeps a file from the quick reader.</summary>
    [Theory]
    [InlineData("\n", "")]
    [InlineData("\r\n", "999999,1e2,5")]
    [InlineData("\r\n", "999999,-.5,5.")]
    [Trait("Speed", "Slow")]
    public void TheQuickReaderAgreesWithTheGeneralOne(string end, string lastLine)
    {
        var random = Seeds.Random(1);
        var lines = Enumerable
            .Range(0, QuickCsv.SmallestBytes / 16)
            .Select(at =>
                at % 997 == 0
                    ? $"{at * 0.5},,"
                    : $"{at * 0.5},{random.Between(-200, 200):0.###},{random.Between(-99, 99):0.#####}"
            );
        var text = string.Join(end, ["time_ms,x_mm,y_mm", .. lines, lastLine]);
        var options = new GeometryOptions(null, (531, 299), new Vector3D(0, 0, 600));
        Assert.Equal(
            GazeFiles.Read(folder.Write("general.csv", "Exported" + end + text), options).Samples,
            GazeFiles.Read(folder.Write("quick.csv", text), options).Samples
        );
    }

    private Cli Table(string header, Func<string[], string> line) =>
        Events(folder.Write("gaze.csv", string.Join('\n', [header, .. Plain.Select(line)])));

    private static string[][] Cells(string name, char separator) =>
        [.. File.ReadLines(FileCase.Path(name)).Where(line => !line.StartsWith('#')).Select(line => line.Split(separator))];
}
