using System.Text.Json.Nodes;
using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Tests.App;

public sealed class DemoAndAnalyzeTests : IDisposable
{
    private const string TwoTargets = """
        {"format": 1, "task": "tmt-a", "surfaceMm": [531, 299], "eyeMm": [0, 0, 600],
         "targets": [{"label": "1", "xMm": 0, "yMm": 0, "radiusMm": 10}, {"label": 2, "xMm": 90, "yMm": 0, "radiusMm": 10}]}
        """;

    private static readonly string[] Measures =
    [
        "completed",
        "totalTimeS",
        "reachingErrors",
        "totalFixations",
        "meanFixationMs",
        "meanSaccadeMs",
        "searchDistanceMm",
        "uniqueFixations",
        "saccadesBetweenRefixations",
        "refixationsOnTraversed",
        "dwellTimeS",
        "movementTimeS",
        "model",
    ];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    [Trait("Speed", "Slow")]
    public void ASeedGivesTheSameResultsTwiceAndAnalyzeReproducesThem()
    {
        var first = Demo("first", seed: 5);
        Assert.Equal(first, Demo("second", seed: 5));
        Assert.NotEqual(first, Demo("third", seed: 6));
        Assert.All(["tmt-a", "tmt-b"], task =>
            Assert.True(
                JsonNode.DeepEquals(
                    JsonNode.Parse(first)["tasks"][task],
                    Cli.Run("analyze", folder[$"first/{task}"], "--json").Result
                )
            )
        );
    }

    [Fact]
    public void AnalyzeNeedsOnlyTheRequiredFields()
    {
        var expected = JsonNode.Parse(Demo("demo", seed: 2))["tasks"]["tmt-b"];
        var trial = JsonNode.Parse(File.ReadAllText(folder["demo/tmt-b/trial.json"])).AsObject();
        trial
            .Select(field => field.Key)
            .Except(["format", "task", "surfaceMm", "eyeMm", "targets"])
            .ToList()
            .ForEach(name => trial.Remove(name));
        folder.Write("demo/tmt-b/trial.json", trial.ToJsonString());
        File.Delete(folder["demo/tmt-b/events.csv"]);
        var actual = Cli.Run("analyze", folder["demo/tmt-b"], "--json", "--pdf", folder["b.pdf"]).Json;
        Assert.All(Measures, name => Assert.Equal(expected[name].ToJsonString(), actual[name].ToJsonString()));
        Assert.Contains($"{(double)expected["totalTimeS"]:0.0} s", Pdf.Text(folder["b.pdf"]));
    }

    [Fact]
    public void TheDemoLeavesTheClinicsDataAloneAndItsGazeGoesThroughEvents()
    {
        Cli.Run(
                "demo",
                "--headless",
                "--protocol",
                "brief",
                "--patient",
                "young",
                "--out",
                folder["demo"],
                "--data",
                folder["clinic"]
            )
            .Succeeded();
        Assert.False(Directory.Exists(folder["clinic"]));
        Assert.InRange(Cli.Run("events", folder["demo/tmt-a/gaze.csv"]).Events.Count(row => row.Type == "fixation"), 40, 140);
    }

    [Fact]
    public void SessionsListsWhatIsStoredAndReportWritesItAgain()
    {
        using (var database = Database.Open(folder["data"]))
        {
            VirtualSession.Begin(new Archive(database, Installed.Tasks)).RunToEnd(new VirtualClock());
        }

        Assert.Matches(
            @"1 +2026-03-04 09:30 +brief +finished +VIRTUAL-YOUNG \(simulated\)",
            Cli.Run("sessions", "--data", folder["data"]).Out
        );
        Assert.Equal("VIRTUAL-YOUNG", (string)Cli.Run("--data", folder["data"], "sessions", "--json").Json[0]["patientId"]);
        Assert.Contains(
            "2026-03-04 09:30",
            Pdf.Text(
                Cli.Run("report", "--session", "1", "--data", folder["data"], "--pdf", folder["report.pdf"])
                    .Succeeded()
                    .Out.Trim()
            )
        );
        Cli.Run("report", "--session", "2", "--data", folder["data"]).WasRefused("no session 2");
    }

    [Theory]
    [InlineData("\"format\": 1", "\"format\": 2", "newer than this program")]
    [InlineData("tmt-a", "stroop", "\"stroop\" is unknown")]
    [InlineData("\"eyeMm\": [0, 0, 600],", "", "no geometry")]
    [InlineData("[531, 299]", "[0.531, 0.299]", "no geometry")]
    [InlineData("\"xMm\": 90,", "", "target 2 needs")]
    [InlineData("\"xMm\": 90", "\"xMm\": 0.09", "on top of each other")]
    [InlineData("\"xMm\": 90", "\"xMm\": \"left\"", "targets[1].xMm")]
    [InlineData("}]}", "", "cut short")]
    public void ABadTrialFileIsRefused(string good, string bad, string cause)
    {
        folder.Write("trial.json", TwoTargets.Replace(good, bad));
        folder.Write("hand.csv", "time_ms,x_mm,y_mm\n0,0,0\n");
        Cli.Run("analyze", folder.Path).WasRefused(cause);
    }

    [Fact]
    public void AnIncompleteFolderIsRefused()
    {
        Cli.Run("analyze", folder["absent"]).WasRefused("no such folder");
        Cli.Run("analyze", folder.Path).WasRefused("no trial.json");
        folder.Write("trial.json", TwoTargets);
        Cli.Run("analyze", folder.Path).WasRefused("hand.csv: no such file");
    }

    [Theory]
    [InlineData("demo --patient child", "child")]
    [InlineData("demo --seed many", "many")]
    [InlineData("events a.csv --screen-px 1024", "--screen-px takes WxH")]
    [InlineData("events a.csv --distance-mm -5", "--distance-mm takes D")]
    [InlineData("report", "--session")]
    [InlineData("frobnicate", "frobnicate")]
    public void BadUsageIsRefused(string arguments, string cause) => Cli.Run(arguments.Split(' ')).WasRefused(cause);

    [Theory]
    [InlineData("{\"surfaceMM\": [531]}", "a width and a height")]
    [InlineData("{\"screen\": [531, 299]}", "\"screen\"")]
    public void BadStationSettingsAreRefusedBeforeTheWindowOpens(string json, string cause)
    {
        folder.Write("station.json", json);
        Cli.Run("--data", folder.Path).WasRefused(cause);
    }

    private string Demo(string name, int seed)
    {
        Cli.Run("demo", "--headless", "--protocol", "brief", "--seed", $"{seed}", "--out", folder[name]).Succeeded();
        return File.ReadAllText(folder[$"{name}/results.json"]);
    }
}
