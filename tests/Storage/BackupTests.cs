using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Tests.Storage;

public sealed class BackupTests : IDisposable
{
    private readonly TestClinic clinic = new();

    public BackupTests() => clinic.AddVisit();

    public void Dispose() => clinic.Dispose();

    [Fact]
    [Trait("Speed", "Slow")]
    public void OnAnotherMachineOnlyTheRecoveryKeyRestoresAndTheResultsAreIdentical()
    {
        clinic.AddVisit(daysLater: 30, runs: 99);
        File.WriteAllText(clinic["data/station.json"], """{"clinic": "Ward 4", "surfaceMm": [500, 300]}""");
        var key = (string)clinic.Run("backup", clinic["drive ?#%é"], "--json").Json["recoveryKey"];
        Cli Elsewhere(string input, params string[] arguments) =>
            Tool.Run(
                "sh",
                ["-c", $"echo {input} | \"$@\"", "sh", Tool.Kiosk, .. arguments, "--data", clinic["new"]],
                ("XDG_CONFIG_HOME", clinic["other-account"])
            );
        Elsewhere("", "restore", clinic["drive ?#%é"]).WasRefused("another machine");
        Elsewhere(RecoveryKey.New().Text, "restore", clinic["drive ?#%é"], "--recovery-key").WasRefused("recovery key is wrong");
        Assert.False(Database.ExistsIn(clinic["new"]));
        Elsewhere(key.ToLowerInvariant().Replace("-", " ").Replace('0', 'o'), "restore", clinic["drive ?#%é"], "--recovery-key")
            .Succeeded();

        Assert.Equal(2, (int)Elsewhere("", "verify", "--reanalyze", "--json").Json["sessions"]);
        string[] report = ["report", "--session", "2", "--json", "--pdf", clinic["report.pdf"]];
        Assert.Equal(clinic.Run(report).Succeeded().Out, Elsewhere("", report).Out);
        Assert.Matches("\"surfaceMm\": null[^$]*Ward 4", File.ReadAllText(clinic["new/station.json"]));
        Assert.Empty(TestClinic.FilesHolding(clinic["drive ?#%é"], "Zephyrine", "770412", key));
        Assert.Null((string)clinic.Run("backup", "--json").Json["recoveryKey"]);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void ASoundDatabaseIsReplacedOnlyOnRequestAndIsSetAside()
    {
        var backup = clinic.Run("backup").Succeeded().Out.Trim();
        clinic.AddVisit(daysLater: 1);
        clinic.Database.Dispose();
        clinic.Run("restore", backup).WasRefused("--replace");
        var aside = (string)clinic.Run("restore", backup, "--replace", "--json").Json["setAside"];
        Assert.Single(clinic.Run("sessions", "--json").Json.AsArray());
        Assert.Equal(2, (int)clinic.Run("restore", aside, "--replace", "--json").Json["sessions"]);
    }

    [Theory]
    [InlineData("first page")]
    [InlineData("last page")]
    [InlineData("emptied")]
    [InlineData("deleted")]
    [InlineData("key deleted")]
    [Trait("Speed", "Slow")]
    public void ADamagedDatabaseIsReportedAndKeptAndABackupTakesItsPlace(string damage)
    {
        var backup = clinic.Run("backup", clinic["drive"]).Succeeded().Out.Trim();
        clinic.Database.Dispose();
        var left = Damage(clinic.Folder, damage);
        var verdict = clinic.Run("verify");
        Assert.Matches("damaged|missing", verdict.Out + verdict.Error);
        Assert.NotEqual(0, verdict.ExitCode);
        Assert.NotEqual(0, clinic.Run("backup", clinic["drive"]).ExitCode);
        Assert.Single(Directory.GetFileSystemEntries(clinic["drive"]));
        var aside = (string)clinic.Run("restore", backup, "--json").Json["setAside"];
        Assert.Equal(left, new FileInfo(Path.Combine(aside, Database.FileName)) is { Exists: true } kept ? kept.Length : null);
        clinic.Run("verify", "--reanalyze").Succeeded();
    }

    [Theory]
    [InlineData("first page")]
    [InlineData("last page")]
    [InlineData("emptied")]
    public void ADamagedBackupReplacesNothing(string damage)
    {
        var backup = clinic.Run("backup").Succeeded().Out.Trim();
        Damage(backup, damage);
        Assert.NotEqual(0, clinic.Run("verify", backup).ExitCode);
        Cli.Run("restore", backup, "--data", clinic["new"]).WasRefused("the backup is damaged");
        Assert.False(Database.ExistsIn(clinic["new"]));
    }

    [Theory]
    [InlineData("UPDATE sample_chunks SET data = x'01ff' WHERE id = 1", "run 1 cannot be read")]
    [InlineData("UPDATE results SET json = json_set(json, '$.totalTimeS', 1) WHERE run_id = 2", "run 2 no longer gives")]
    public void VerifyReadsEveryRecordingAndResult(string edit, string problem)
    {
        clinic.Sql(edit);
        Assert.True(clinic.Run("verify", "--reanalyze") is { ExitCode: 1, Out: var text } && text.Contains(problem));
    }

    [Fact]
    public void OnlyThisStationsOldScheduledBackupsAreRemoved()
    {
        using var other = new TestClinic();
        Backups.Make(Actor.Station, other.Database, clinic["drive"], Backups.Scheduled, TestContext.Current.CancellationToken);
        Backups.Make(Actor.Station, other.Database, clinic["drive"], Backups.Manual, TestContext.Current.CancellationToken);
        Backups.Make(Actor.Station, clinic.Database, clinic["drive"], Backups.Scheduled, TestContext.Current.CancellationToken);
        Enumerable
            .Range(0, 16)
            .ToList()
            .ForEach(_ => Backups.Make(Actor.Station, other.Database, clinic["drive"], Backups.Scheduled));
        Assert.Equal(
            (15, 1),
            (Backups.Of(other.Database, clinic["drive"]).Count, Backups.Of(clinic.Database, clinic["drive"]).Count)
        );
        Cli.Run("restore", clinic["drive"], "--data", clinic["new"]).WasRefused("several stations");
    }

    private static long? Damage(string folder, string how)
    {
        var path = Path.Combine(folder, Database.FileName);
        var bytes = File.ReadAllBytes(path);
        bytes[how == "first page" ? 200 : ^200] ^= (byte)(how.EndsWith("page", StringComparison.Ordinal) ? 1 : 0);
        File.WriteAllBytes(path, how == "emptied" ? [] : bytes);
        File.Delete(how == "deleted" ? path : Path.Combine(folder, how == "key deleted" ? Keyring.FileName : "nothing"));
        return File.Exists(path) ? new FileInfo(path).Length : null;
    }
}
