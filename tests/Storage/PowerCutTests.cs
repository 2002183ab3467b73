using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;
using ScreeningKiosk.Tests.EndToEnd;

namespace ScreeningKiosk.Tests.Storage;

/// <summary>SIGKILL at seeded moments: five times in each kind of work, or KIOSK_KILLS times.</summary>
[Collection(nameof(RealTime))]
public class PowerCutTests
{
    private static readonly int Kills = int.Parse(Environment.GetEnvironmentVariable("KIOSK_KILLS") ?? "5");

    [Theory]
    [InlineData("recording", 1500)]
    [InlineData("saving", 400)]
    [Trait("Speed", "Slow")]
    public void NoFinishedTaskAndAtMostASecondOfTheRunningOneIsLost(string work, int withinMs)
    {
        var worstMs = EachKill(seed =>
            {
                using var folder = new TempFolder();
                var said = Kill(work, folder.Path, seed, withinMs)
                    .Select(line => line.Split(' '))
                    .Where(words => words.Length == 3)
                    .ToArray();
                Cli.Run("verify", "--data", folder.Path).Succeeded();
                using var database = Database.Open(folder.Path);
                var archive = new Archive(database, Installed.Tasks);
                var (running, atMs) = (long.Parse(said[^1][1]), double.Parse(said[^1][2]));
                Assert.All(
                    archive.Runs.Of(1).Where(run => said.Any(words => words[0] == "saved" && words[1] == $"{run.Id}")),
                    run => Assert.Contains("\"completed\":true", run.ResultJson)
                );
                Assert.NotEmpty(archive.ResultsOf(1).Tasks);
                Assert.InRange(archive.Sessions.CutOff().Value.NextStep, running - 1, running);
                var kept = archive.Runs.Load(running);
                return atMs - Math.Min(kept.Hand.LastOrDefault().TimeMs, kept.Gaze.LastOrDefault().TimeMs);
            })
            .Max();
        Figures.Print($"{Kills} kills in {work}: at most {worstMs:0} ms lost");
        Assert.InRange(worstMs, -100, 1000);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void AMigrationThatIsCutOffLosesNothing()
    {
        var cutOff = EachKill(seed =>
            {
                using var folder = new TempFolder();
                string[] copies =
                [
                    .. Enumerable.Range(10, 24).Select(index => FixtureTests.Copy(1 + (seed + index) % 4, folder[$"{index}"])),
                ];
                var done = 1 + Kill("migration", folder.Path, seed, withinMs: 120).Count(line => line == "migrated");
                Array.ForEach(copies[(done - 1)..Math.Min(done + 1, copies.Length)], FixtureTests.AssertWhole);
                return done < copies.Length;
            })
            .Count(wasAtWork => wasAtWork);
        Figures.Print($"{Kills} kills in migration: {cutOff} while at work");
        Assert.NotEqual(0, cutOff);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void ABackupOrRestoreThatIsCutOffLeavesTheDataAndEveryNamedBackupWhole()
    {
        var checkedBackups = EachKill(seed =>
            {
                using var folder = new TempFolder();
                Kill("backup", FixtureTests.Copy(4, folder.Path), seed, withinMs: 150);
                FixtureTests.AssertWhole(folder.Path);
                return Backups.In(folder["drive"]).Select(backup => Cli.Run("verify", backup.Path).Succeeded()).Count();
            })
            .Sum();
        Figures.Print($"{Kills} kills in backup and restore: {checkedBackups} backups verified");
        Assert.True(checkedBackups >= Kills);
    }

    private static T[] EachKill<T>(Func<int, T> trial) =>
        [.. Enumerable.Range(1, Kills).AsParallel().WithDegreeOfParallelism(2).Select(trial)];

    private static string[] Kill(string work, string folder, int seed, int withinMs)
    {
        using var victim = Tool.Start(Tool.Benchmarks, ["victim", work, folder, $"{seed}"]);
        var said = new List<string>();
        while (said is not [.., "ready"])
        {
            said.Add(victim.StandardOutput.ReadLine() ?? throw new InvalidOperationException(victim.StandardError.ReadToEnd()));
        }

        Thread.Sleep(5 + Seeds.Random(seed).Next(withinMs));
        victim.Kill();
        victim.WaitForExit();
        return [.. said, .. victim.StandardOutput.ReadToEnd().Split('\n')[..^1]];
    }
}
