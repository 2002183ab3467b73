using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Tests.Storage;

/// <summary>One changed byte, in each page of a small database in turn.</summary>
public sealed class DamagedPageTests : IDisposable
{
    private const int PageBytes = 4096;

    private readonly TempFolder root = new();
    private int copies;

    public void Dispose() => root.Dispose();

    [Fact]
    [Trait("Speed", "Slow")]
    public void EveryReadingCommandGivesAnErrorOrTheSameOutput()
    {
        Func<string, Cli>[] commands =
        [
            data => Cli.Run("sessions", "--json", "--data", data),
            data => Cli.Run("report", "--session", "1", "--json", "--pdf", data + ".pdf", "--data", data),
            data => WithFiles(Cli.Run("export", "--out", data + "-out", "--data", data), data + "-out"),
            data => WithFiles(Cli.Run("cohort", "--out", data + "-out", "--data", data), data + "-out"),
            data => Cli.Run("outbox", "--json", "--data", data),
            data => WithoutTimes(Cli.Run("audit", "--json", "--data", data)),
        ];
        var pages = Write(withStaff: false);
        Assert.All(commands, command =>
        {
            var whole = command(Copy(damagedPage: null)).Succeeded().Out;
            var runs = Enumerable.Range(0, pages).Select(page => command(Copy(page))).ToArray();
            Assert.All(runs, run => Assert.True(run.ExitCode == 0 ? run.Out == whole : run.Error.Contains("damaged"), run.Error));
            Assert.Contains(runs, run => run.ExitCode != 0);
        });
    }

    [Fact]
    public void NoDamageLetsACommandInWithoutASignIn() =>
        Assert.All(Enumerable.Range(0, Write(withStaff: true)), page =>
            Assert.True(Cli.Run("sessions", "--data", Copy(page)) is { ExitCode: 2, Out: "" })
        );

    private static Cli WithFiles(Cli run, string folder)
    {
        var files = run.ExitCode == 0 ? Directory.GetFiles(folder, "*", SearchOption.AllDirectories) : [];
        return run with
        {
            Out = string.Concat(files.Where(file => Path.GetExtension(file) != ".pdf").Order().Select(File.ReadAllText)),
        };
    }

    /// <summary>The command's own entries bear the time at which it ran.</summary>
    private static Cli WithoutTimes(Cli run) =>
        run with
        {
            Out = run.ExitCode == 0 ? string.Join(' ', run.Json.AsArray().Select(entry => entry["action"])) : "",
        };

    /// <summary>Two parts, each with samples in several chunks. The result is the number of pages.</summary>
    private int Write(bool withStaff)
    {
        static (string, Recording) Part(string task)
        {
            var trial = HandScript.Form(task);
            var hand = trial.Targets.Aggregate(new HandScript(trial.Targets[0].Centre(), 2), (script, target) =>
                script.Move(target, 300).Rest(600)
            );
            return ("", new Recording(trial, null, [.. hand.Samples], [new(0, "reached", "1")]));
        }

        using (var database = Database.Open(root["whole"]))
        {
            var visit = new VisitDetails("P1", VirtualSession.Date, 70, 12, HandUsed.Right);
            new SessionImporter(new Archive(database, Installed.Tasks)).Store(
                Actor.Station,
                IncomingSession.Of("", [Part("tmt-a"), Part("tmt-b")], Installed.Tasks),
                visit
            );
            if (withStaff)
            {
                new StaffStore(database).Add(Actor.Station, "Administrator", isAdministrator: true, "1234");
            }
        }

        return (int)(new FileInfo(root["whole/kiosk.db"]).Length / PageBytes);
    }

    private string Copy(int? damagedPage)
    {
        var folder = Directory.CreateDirectory(root[$"copy-{++copies}"]).FullName;
        Disk.Copy(root["whole"], folder, Replacement.Files);
        if (damagedPage is { } page)
        {
            var bytes = File.ReadAllBytes(Path.Combine(folder, Database.FileName));
            bytes[page * PageBytes + 1000] ^= 0x10;
            File.WriteAllBytes(Path.Combine(folder, Database.FileName), bytes);
        }

        return folder;
    }
}
