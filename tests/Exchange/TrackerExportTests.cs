namespace ScreeningKiosk.Tests.Exchange;

/// <summary>Tobii Pro Lab's export against a real one, and Gazepoint's against its documented layout.</summary>
public sealed class TrackerExportTests : IDisposable
{
    private static readonly string[] Screen = ["--screen-mm", "500x300", "--distance-mm", "600"];

    private readonly TempFolder folder = new();

    private static string TobiiFile => ReferenceData.Files("tobii", "*.tsv").Single();

    private static string[][] TobiiRows => [.. File.ReadLines(TobiiFile).Select(line => line.Replace(',', '.').Split('\t'))];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void TobiisOwnFixationsAreFoundAtTheirTimesAndPlaces()
    {
        var (rows, events) = (TobiiRows, Cli.Run("events", TobiiFile).Events);
        string Cell(string[] row, string name) =>
            row[Array.FindIndex(rows[0], header => header.StartsWith(name, StringComparison.Ordinal))];
        var pairs = rows.Where(row => Cell(row, "Sensor") == "Eye Tracker" && Cell(row, "Eye movement type") == "Fixation")
            .Select(row =>
                (
                    Row: row,
                    Ours: events.Single(found => found.StartMs <= double.Parse(row[0]) && double.Parse(row[0]) < found.EndMs)
                )
            )
            .ToArray();
        double[] offPx =
        [
            .. pairs
                .Where(pair => pair.Ours.Type == "fixation")
                .Select(pair =>
                    double.Hypot(
                        pair.Ours.X - double.Parse(Cell(pair.Row, "Fixation point X")),
                        pair.Ours.Y - double.Parse(Cell(pair.Row, "Fixation point Y"))
                    )
                )
                .Order(),
        ];
        Figures.Print(
            $"Tobii: {offPx.Length} of {pairs.Length} fixation samples agree, median distance {offPx[offPx.Length / 2]:0.0} px"
        );
        Assert.True(offPx.Length > 0.9 * pairs.Length && offPx[offPx.Length / 2] < 3);

        // From the file's own columns: 0.275 mm a pixel at about 560 mm.
        var jumps = events.Where(found => found.Type != "pso").ToArray() is var all
            ? all.Zip(all[1..], all[2..])
                .Where(three => three is ({ Type: "fixation" }, { AmplitudeDeg: > 3 }, { Type: "fixation" }))
            : null;
        Assert.InRange(
            jumps.Average(jump =>
                jump.Second.AmplitudeDeg
                / double.RadiansToDegrees(double.Hypot(jump.Third.X - jump.First.X, jump.Third.Y - jump.First.Y) * 0.275 / 560)
            ),
            0.85,
            1.1
        );
    }

    [Fact]
    public void ATobiiExportReadsAlikeHoweverItIsSaved()
    {
        Resaved.AssertAllGiveOneResult(TobiiRows[..400], bytes => Events(bytes));
        Resaved.AssertMutationsAreReadOrRefused(Resaved.Variants(TobiiRows[..40]).First(), bytes => Events(bytes));
    }

    [Fact]
    public void AnOlderTobiiExportInMicrosecondsNeedsItsGeometryAndGivesMilliseconds()
    {
        string[][] rows =
        [
            ["Recording timestamp", "Gaze point X", "Gaze point Y"],
            .. Enumerable.Range(0, 200).Select(i => new[] { $"{1_000_000 + 10_000 * i}", i < 100 ? "100" : "500", "300" }),
        ];
        Events(Resaved.Variants(rows).First()).WasRefused("no geometry");
        var fixations = Events(Resaved.Variants(rows).First(), [.. Screen, "--screen-px", "1000x600"])
            .Events.FindAll(found => found.Type == "fixation");
        Assert.Equal((1000, 3000, 100, 500), (fixations[0].StartMs, fixations[1].EndMs, fixations[0].X, fixations[1].X));
    }

    [Fact]
    public void AGazepointExportGivesEventsInSharesOfTheScreen()
    {
        var events = Events(Resaved.Variants(GazepointRows()).First(), Screen).Events;
        Assert.Equal(["fixation", "saccade", "fixation", "lost", "fixation"], events.Select(found => found.Type));
        Assert.Equal((0.5, 0.5, 0.7, 0), (events[0].X, events[0].Y, events[2].X, events[0].StartMs));
        Assert.Equal(double.RadiansToDegrees(Math.Atan(100.0 / 600)), events[1].AmplitudeDeg, 0.05);
        Events(Resaved.Variants(GazepointRows()).First()).WasRefused("Add --screen-mm WxH --distance-mm D");
        Resaved.AssertAllGiveOneResult(GazepointRows(), bytes => Events(bytes, Screen));
        Resaved.AssertMutationsAreReadOrRefused(Resaved.Variants(GazepointRows()).First(), bytes => Events(bytes, Screen));
    }

    [Fact]
    public void GazepointsTimeGoesOnAcrossStimuliAndItsFixationFileIsRefused()
    {
        var two = Events(Resaved.Variants([.. GazepointRows(), .. GazepointRows(media: 1)[1..]]).First(), Screen);
        Assert.Equal(
            (10, 10_000, true),
            (two.Events.Count, Math.Round(two.Events[5].StartMs, 2), two.Error.Contains("starts again"))
        );
        Events(Resaved.Variants([.. GazepointRows().Where((_, index) => index % 40 == 0)]).First(), Screen)
            .WasRefused("not the fixations");
    }

    private static string[][] GazepointRows(int media = 0) =>
        [
            [
                "MEDIA_ID",
                "CNT",
                "TIME(2023/02/22 14:26:24.897)",
                "TIMETICK(f=10000000)",
                "FPOGX",
                "BPOGX",
                "BPOGY",
                "BPOGV",
                "USER",
            ],
            .. Enumerable
                .Range(0, 450)
                .Select(i =>
                    new[]
                    {
                        $"{media}",
                        $"{i}",
                        $"{i / 150.0:0.00000}",
                        $"{5_000_000_000 + media * 100_000_000 + i * 10_000_000L / 150}",
                        "0.1",
                        $"{0.5 + 0.04 * Math.Clamp(i - 150, 0, 5):0.00000}",
                        "0.50000",
                        i is >= 300 and < 330 ? "0" : "1",
                        "",
                    }
                ),
        ];

    private Cli Events(byte[] content, params string[] options) =>
        Cli.Run(["events", folder.Write("export.txt", content), .. options]);
}
