using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Tests.Storage;

/// <summary>A stored data folder of each schema version must open whole. From version 5 they need the test recovery key.</summary>
public sealed class FixtureTests : IDisposable
{
    private const string Recovery = "TEST-TEST-TEST-TEST-TEST-TEST";

    private readonly TempFolder folder = new();

    public static TheoryData<int> Versions => [.. Enumerable.Range(1, Migrations.Steps.Count)];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Versions))]
    public void EachVersionOpensWholeAndIsBackedUpBeforeItsUpgrade(int version)
    {
        Copy(version, folder.Path);
        Cli.RunWith(Recovery, "sessions", "--data", folder.Path, version < 5 ? "--json" : "--recovery-key").Succeeded();
        AssertWhole(folder.Path);
        Assert.Empty(TestClinic.FilesHolding(folder.Path, "VIRTUAL-YOUNG"));
        var backups = Backups.In(folder["backups"]);
        Assert.Equal(version < Migrations.Steps.Count ? [$"schema-{version}"] : [], backups.Select(backup => backup.Kind));
        backups.ForEach(backup =>
        {
            Cli.Run("restore", backup.Path, "--data", folder["again"]).Succeeded();
            AssertWhole(folder["again"]);
        });
    }

    [Fact]
    public void TheReportsThatOldVersionsKeptInTheClearGo()
    {
        Directory.CreateDirectory(Path.Combine(Copy(4, folder.Path), "reports"));
        var (report, other) = (folder.Write("reports/session-1.pdf", "x"), folder.Write("reports/mine.pdf", "x"));
        Database.Open(folder.Path).Dispose();
        Assert.Equal((false, true), (File.Exists(report), File.Exists(other)));
    }

    internal static string Copy(int version, string to)
    {
        Disk.Copy(
            Path.Combine(ReferenceData.Repository, "tests", "Storage", "Fixtures", $"schema-{version}"),
            Directory.CreateDirectory(to).FullName,
            Replacement.Files
        );
        return to;
    }

    internal static void AssertWhole(string data)
    {
        Cli.Run("verify", "--data", data).Succeeded();
        using var database = Database.Open(data);
        var archive = new Archive(database, Installed.Tasks);
        var (results, recording) = (archive.ResultsOf(1), archive.Runs.Load(1));
        Assert.Equal(
            ("VIRTUAL-YOUNG", 33, VirtualSession.Date, true),
            (results.Session.Visit.PatientId, results.Session.Visit.AgeYears, results.Session.Started, results.Simulated)
        );
        Assert.Equal((1768, 29462), (recording.Gaze.Length, recording.Hand.Length));

        // The old result is kept. The new one counts from the first target's being reached, as the run's own events have it.
        var reachedMs = recording.Events.Where(entry => entry.Kind == "reached").Select(entry => entry.TimeMs).ToArray();
        Assert.Equal((reachedMs[^1] - reachedMs[0]) / 1000, results.Find<TrailMakingResult>("tmt-a").TotalTimeS.Value, 0.001);
        Assert.Equal(
            [26.129, 27.873],
            database.Read(open => open.Column<double>("SELECT json ->> 'totalTimeS' FROM results ORDER BY analysis_version"))
        );
        Assert.Single(archive.Patients.Search("young", 3));
    }
}
