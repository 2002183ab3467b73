using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Tests.Storage;

public sealed class RestoreAndBackupCommandTests : IDisposable
{
    private readonly TestClinic clinic = new();

    public RestoreAndBackupCommandTests() => clinic.AddVisit(runs: 1);

    public void Dispose() => clinic.Dispose();

    [Fact]
    public void ABackupDatedByAWrongClockIsNotTakenForTheLatest()
    {
        var early = BackUp();
        Directory.Move(early, Path.Combine(clinic["drive"], "kiosk-backup-2031" + Path.GetFileName(early)[17..]));
        clinic.AddVisit(daysLater: 1, runs: 1);
        var latest = BackUp();
        var files = Directory.GetFiles(clinic["drive"], "*", SearchOption.AllDirectories);

        var restored = Cli.Run("restore", clinic["drive"], "--data", clinic["new"], "--json").Json;

        Assert.Equal((latest, 2), ((string)restored["backup"], (int)restored["sessions"]));
        Assert.Equal(files, Directory.GetFiles(clinic["drive"], "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void AfterARestoreTheNewLineOfBackupsIsTheLatestThoughItsLogIsShorter()
    {
        var first = BackUp();
        Enumerable.Range(1, 5).ToList().ForEach(days => clinic.AddVisit(daysLater: days, runs: 1));
        BackUp();
        clinic.Database.Dispose();
        clinic.Run("restore", first, "--replace").Succeeded();

        Assert.Equal(BackUp(), Restoration.Locate(clinic["drive"], recovery: null));
    }

    [Fact]
    public void RestoreSaysWhatWouldBeLost()
    {
        var backup = BackUp();
        clinic.AddVisit(daysLater: 1, runs: 1);
        clinic.AddVisit(TestClinic.Patient with { Id = "OTHER" }, runs: 1);
        clinic.Database.Dispose();

        clinic.Run("restore", backup).WasRefused("leaves out 1 patient and 2 sessions");
        Assert.False(Directory.Exists(clinic["data/draft"]));
        var lost = clinic.Run("restore", backup, "--replace", "--json").Json["lost"];
        Assert.Equal((1, 2), ((int)lost["patients"], (int)lost["sessions"]));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void RestoreRefusesWhileAnotherProgramHasTheDataOpen()
    {
        var refused = Tool.Run(Tool.Kiosk, ["restore", BackUp(), "--replace", "--data", clinic.Folder]);
        clinic.AddVisit(daysLater: 1, runs: 1);

        Assert.Equal((1, true), (refused.ExitCode, refused.Error.Contains("Another command is using the data")));
        Assert.Equal(2, clinic.Run("sessions", "--json").Json.AsArray().Count);
        Assert.Empty(Directory.GetDirectories(clinic.Folder, "replaced-*"));
    }

    [Fact]
    public void ANotedAuditHeadShowsLaterThatAnOlderFileWasPutBack()
    {
        var backup = BackUp();
        var head = (string)clinic.Run("verify", "--json").Json["auditHead"];
        clinic.AddVisit(daysLater: 1, runs: 1);
        clinic.Run("verify", "--audit-head", head).Succeeded();
        clinic.Run("verify", "--audit-head", head[..^1]).WasRefused("no audit entry");
        clinic.Database.Dispose();

        Array.ForEach(Replacement.Files, name => File.Delete(Path.Combine(clinic.Folder, name)));
        Disk.Copy(backup, clinic.Folder, Replacement.Files);
        Enumerable.Range(0, 5).ToList().ForEach(_ => clinic.Run("verify").Succeeded());

        Assert.True(clinic.Run("verify", "--audit-head", head) is { ExitCode: 1 } run && run.Out.Contains("is not in this log"));
    }

    [Fact]
    public void ABackupToAMissingDrivesMountPointWarns() =>
        Assert.Contains("the station's own disk", clinic.Run("backup", clinic["media/usb"]).Succeeded().Error);

    /// <summary>A small file system in a mount namespace of the command's own.</summary>
    [Fact]
    public void ABackupIsMadeFromAFullDisk()
    {
        new StaffStore(clinic.Database).Add(Actor.Station, "Ann", isAdministrator: true, "2468");
        clinic.Database.Dispose();
        var small = Directory.CreateDirectory(clinic["small"]).FullName;
        Cli InNamespace(string script) =>
            Tool.Run(
                "unshare",
                [
                    "-rm",
                    "sh",
                    "-c",
                    $"mount -t tmpfs -o size=4m none \"$1\" && {script}",
                    "sh",
                    small,
                    clinic.Folder,
                    Tool.Kiosk,
                    clinic["drive"],
                ]
            );
        Assert.SkipUnless(InNamespace("true").ExitCode == 0, "this system allows no mount namespace");
        Cli FromFullDisk(string pin) =>
            InNamespace(
                $"""cp "$2"/kiosk.* "$1"; cat /dev/zero >"$1/full" 2>&-; echo {pin} | "$3" backup "$4" --user Ann --data "$1" """
            );

        FromFullDisk("1357").WasRefused("the PIN is wrong");
        Assert.Empty(Directory.GetFileSystemEntries(clinic["drive"]));
        Assert.Contains("the data disk is full", FromFullDisk("2468").Succeeded().Error);
        Assert.Single(Directory.GetFileSystemEntries(clinic["drive"]));
        Assert.Equal(1, (int)Cli.Run("restore", clinic["drive"], "--data", clinic["new"], "--json").Json["sessions"]);
    }

    [Theory]
    [InlineData("folders", false)]
    [InlineData("csv", false)]
    [InlineData("bids", true)]
    public void AFailedExportLeavesNothing(string format, bool folderExists)
    {
        clinic.AddVisit(daysLater: 1, runs: 1);
        clinic.Sql("UPDATE sample_chunks SET data = x'01ff' WHERE run_id = 2; ");
        clinic.Sql("DELETE FROM results WHERE run_id = 2");
        if (folderExists)
        {
            Directory.CreateDirectory(clinic["out"]);
        }

        clinic.Run("export", "--format", format, "--out", clinic["out"]).WasRefused("damaged");

        Assert.Equal(folderExists, Directory.Exists(clinic["out"]));
        Assert.True(!folderExists || Directory.GetFileSystemEntries(clinic["out"]) is []);
    }

    private string BackUp() => clinic.Run("backup", clinic["drive"]).Succeeded().Out.Trim();
}
