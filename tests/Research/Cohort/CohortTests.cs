using System.Text.Json.Nodes;
using ScreeningKiosk.Analysis.Statistics;
using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Tests.Research.Cohort;

public sealed class CohortTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void TheRegressionsEqualScipys()
    {
        var line = LineFit.Of([(1, 2), (2, 1), (3, 4), (4, 3), (5, 7), (6, 5)]);
        Assert.Equal(
            (0.91429, 0.62694, 0.06051),
            (Math.Round(line.Slope, 5), Math.Round(line.RSquared, 5), Math.Round(line.P, 5))
        );
        var logistic = LogisticFit.Of([.. "00101011".Select((outcome, index) => (index + 1.0, outcome == '1'))]);
        Assert.Equal(
            (-2.6734, 0.5941, 0.1042),
            (Math.Round(logistic.Intercept, 4), Math.Round(logistic.Slope, 4), Math.Round(logistic.P, 4))
        );
        Assert.Null(LogisticFit.Of([(1, false), (2, false), (3, true)]));
    }

    [Fact]
    public void KMeansFindsPlantedClusters()
    {
        var random = Seeds.Random(1);
        double[][] centres =
        [
            [2, 0, 3.3],
            [7, 4, 3.4],
            [15, 0, 4.5],
        ];
        var clusters = KMeans.Cluster(
            [
                .. Enumerable
                    .Range(0, 60)
                    .Select(i => Array.ConvertAll(centres[i % 3], value => value * random.Between(0.95, 1.05))),
            ],
            3
        );
        Assert.Equal(3, clusters.Distinct().Count());
        Assert.All(clusters.Index(), point => Assert.Equal(clusters[point.Index % 3], point.Item));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void FoldersGiveOneRowForEachPartAndTheGroupsMeans()
    {
        var timesS = Enumerable
            .Range(1, 4)
            .Select(seed =>
                (double)
                    Cli.Run(
                        "demo",
                        "--headless",
                        "--protocol",
                        "brief",
                        "--json",
                        "--patient",
                        seed < 3 ? "young" : "older",
                        "--seed",
                        $"{seed}",
                        "--out",
                        folder[$"{(seed < 3 ? "a" : "b")}/{seed}"]
                    ).Json["tasks"]["tmt-a"]["totalTimeS"]
            )
            .ToArray();
        Cli.Run("cohort", folder["a"], $"+treated={folder["b"]}", "--out", folder["out"]).Succeeded();
        var lines = File.ReadAllLines(folder["out/cohort.csv"]);
        Assert.Equal((9, 4), (lines.Length, lines.Count(line => line.Contains(",'+treated,1,"))));
        Assert.Contains($"a/1,young,1,A,A5,33,16,right,TRUE,", lines[1]);
        Assert.All(
            ["SIMULATED", $"{timesS[..2].Average():0.0} ± {Math.Abs(timesS[0] - timesS[1]) / 2:0.0} (2)", "Table 3", "Cluster 3"],
            text => Assert.Contains(text, Pdf.Text(folder["out/cohort.pdf"]))
        );

        folder.Write(
            "a/1/tmt-a/trial.json",
            File.ReadAllText(folder["a/1/tmt-a/trial.json"]).Replace("\"simulated\": true", "\"simulated\": false")
        );
        Assert.Contains("some of the recordings are simulated", Cli.Run("cohort", folder["a"], "--out", folder["out"]).Error);
    }

    [Fact]
    public void GroupsOfThreeAreTestedAndMarked()
    {
        foreach (var (group, patient) in new[] { ("young", "young"), ("stroke", "weak-arm") })
        {
            for (var seed = 1; seed <= 3; seed++)
            {
                var into = folder[$"{group}/{seed}"];
                Cli.Run("demo", "--headless", "--protocol", "brief", "--patient", patient, "--seed", $"{seed}", "--out", into)
                    .Succeeded();
            }
        }

        Cli.Run("cohort", $"stroke={folder["stroke"]}", $"young={folder["young"]}", "--out", folder["out"]).Succeeded();
        var rows = File.ReadLines(folder["out/tests.csv"])
            .Select(line => line.Split(','))
            .Where(row => row[0] == "Total time (s)")
            .ToArray();
        Assert.Equal(["group", "part", "interaction", "tukey", "tukey"], rows.Select(row => row[4]));
        Assert.Equal(["ln", "6", "12", "tukey", "A", "young", "stroke"], rows[3][1..8]);
        Assert.InRange(double.Parse(rows[3][8]), Math.Log(1.5), Math.Log(5));
        Assert.InRange(double.Parse(rows[3][12]), 0, 0.05);
        Assert.Contains("differs from young", Pdf.Text(folder["out/cohort.pdf"]));

        Cli.Run("demo", "--headless", "--protocol", "brief", "--out", folder["older"]).Succeeded();
        Cli.Run(
                "cohort",
                $"young={folder["young"]}",
                $"older={folder["older"]}",
                $"stroke={folder["stroke"]}",
                "--out",
                folder["out"]
            )
            .Succeeded();
        Assert.DoesNotContain("differs from older", Pdf.Text(folder["out/cohort.pdf"]));
        Assert.Contains("Too few people to test: older", Pdf.Text(folder["out/cohort.pdf"]));
    }

    [Fact]
    public void ACopyOfARecordingIsNotAnotherPerson()
    {
        Cli.Run("demo", "--headless", "--protocol", "brief", "--out", folder["a"]).Succeeded();
        Tool.Run("cp", ["-r", folder["a"], folder["b"]]).Succeeded();

        var run = Cli.Run("cohort", folder["a"], folder["b"], $"other={folder["a"]}", "--out", folder["out"]).Succeeded();

        Assert.Equal(2, run.Error.Split("is a copy of").Length - 1);
        Assert.Equal(2, run.Error.Split("is named twice").Length - 1);
        Assert.Contains("(1)", Pdf.Text(folder["out/cohort.pdf"]));
        Assert.DoesNotContain("(2)", Pdf.Text(folder["out/cohort.pdf"]));
    }

    [Fact]
    public void VisitsAreNumberedByDateWhateverTheOrderOfTheFolders()
    {
        foreach (var month in new[] { 1, 6 })
        {
            var visit = folder[$"{month}"];
            Cli.Run("demo", "--headless", "--protocol", "brief", "--seed", $"{month}", "--out", visit).Succeeded();
            var session = JsonNode.Parse(File.ReadAllText(Path.Combine(visit, "session.json")));
            session["simulated"] = false;
            session["started"] = $"2026-0{month}-01T10:00:00+00:00";
            File.WriteAllText(Path.Combine(visit, "session.json"), session.ToJsonString());
        }

        var run = Cli.Run("cohort", $"later={folder["6"]}", $"acute={folder["1"]}", "--out", folder["out"]).Succeeded();

        var rows = File.ReadLines(folder["out/cohort.csv"]).Skip(1).Select(line => string.Join(' ', line.Split(',')[1..3]));
        Assert.Equal(["later 2", "later 2", "acute 1", "acute 1"], rows);
        Assert.Contains("is in later and acute, and only the first visit", run.Error);
    }

    [Fact]
    public void StoredSessionsAreNumberedByVisit()
    {
        Cli.Run("cohort", "--data", folder["data"]).WasRefused("no Trail Making results");
        using (var database = Database.Open(folder["data"]))
        {
            VirtualSession.Begin(new Archive(database, Installed.Tasks)).RunToEnd(new VirtualClock());
            VirtualSession.Begin(new Archive(database, Installed.Tasks)).RunToEnd(new VirtualClock());
        }

        Cli.Run("cohort", "--data", folder["data"], "--out", folder["out"]).Succeeded();
        Assert.StartsWith("VIRTUAL-YOUNG,patient,2,B,B6,33,16,right,TRUE", File.ReadAllLines(folder["out/cohort.csv"])[^1]);
    }
}
