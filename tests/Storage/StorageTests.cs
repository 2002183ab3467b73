using CsCheck;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;
using SQLite;

namespace ScreeningKiosk.Tests.Storage;

public sealed class StorageTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void AChunkGivesBackExactlyWhatWasRecorded() =>
        Gen.Select(
                Gen.Double[0, 1e7],
                Gen.Frequency((5, Gen.Double[-900, 900]), (1, Gen.Double)),
                Gen.Double[-900, 900],
                Gen.Bool
            )
            .Select(values => new Sample(values.Item1, values.Item2, values.Item3, values.Item4).AsRecorded())
            .Array[0, 200]
            .ForAll(samples => Assert.Equal(samples, SampleCodec.Decode(SampleCodec.Encode(samples))));

    [Fact]
    public void SamplesReachTheDiskDuringTheTaskAndACutOffRunStillReports()
    {
        using var database = Database.Open(folder.Path);
        var (session, clock) = (VirtualSession.Begin(new Archive(database, Installed.Tasks)), new VirtualClock());
        session.BeginStep(clock);
        session.EndStep();
        for (var run = session.BeginStep(clock); clock.NowMs < 10_000; clock.NowMs += 16)
        {
            run.Advance(clock.NowMs);
        }

        using var afterCrash = Database.Open(folder.Path);
        var archive = new Archive(afterCrash, Installed.Tasks);
        Wait.Until(() => archive.Runs.Load(2).Hand is [.., { TimeMs: > 9400 }], "chunks on the disk");
        var results = archive.ResultsOf(1);
        Assert.Equal(SessionStatus.Unfinished, results.Session.Status);
        Assert.True(
            results.Find<TrailMakingResult>("tmt-a") is { Ending: TrailEnding.Stopped, TotalTimeS: null, TargetsReached: > 3 }
        );
    }

    [Fact]
    public void AReturningPatientGetsTheNextForms()
    {
        using var database = Database.InMemory();
        var archive = new Archive(database, Installed.Tasks);
        var forms = Enumerable
            .Range(1, 5)
            .Select(visit =>
            {
                VirtualSession.Begin(archive).RunToEnd(new VirtualClock());
                return string.Concat(archive.ResultsOf(visit).Tasks.Select(task => task.Form));
            });
        Assert.Equal(["A5B5", "A6B6", "A7B7", "A8B8", "A5B5"], forms.ToArray());
    }

    [Theory]
    [InlineData("'); DROP TABLE patients; --")]
    [InlineData("../Łukasz \"=1+1\"")]
    public void APatientIdStaysText(string id)
    {
        using var database = Database.InMemory();
        var visit = new Visit(id, 70, 9, HandUsed.Left);
        new SessionStore(database).Begin(visit, VirtualSession.Date, "brief", simulated: false);
        Assert.Equal(
            new SessionInfo(1, visit, VirtualSession.Date, "brief", false, SessionStatus.Unfinished),
            Assert.Single(new SessionStore(database).All())
        );
    }

    [Fact]
    public void AMigrationKeepsTheDataAndAFailedOneChangesNothing()
    {
        using var connection = Sqlite.Connect(folder["old.db"], key: null);
        Migrations.Apply(connection, Migrations.Steps);
        connection.Execute("INSERT INTO patients (code) VALUES ('P1')");
        Assert.Throws<SQLiteException>(() =>
            Migrations.Apply(connection, [.. Migrations.Steps, "DELETE FROM patients; nonsense"])
        );
        Assert.Equal(Migrations.Steps.Count, connection.ExecuteScalar<int>("PRAGMA user_version"));
        Migrations.Apply(connection, [.. Migrations.Steps, "ALTER TABLE patients ADD extra TEXT DEFAULT 'x'"]);
        Assert.Equal("P1x", connection.ExecuteScalar<string>("SELECT code || extra FROM patients"));
    }

    [Fact]
    public void APatientFromBeforeTheRegisterIsFoundAndACorrectedBirthDateCorrectsTheAge()
    {
        using (var old = Sqlite.Connect(folder[Database.FileName], key: null))
        {
            Migrations.Apply(old, [.. Migrations.Steps.Take(2)]);
            old.Execute("INSERT INTO patients (code) VALUES ('Old-1')");
            old.Execute(
                "INSERT INTO sessions VALUES (1, 1, '2026-03-04T09:30:00+01:00', 70, 9, 'left', 'brief', 0, 'finished', 0)"
            );
        }

        using var database = Database.Open(folder.Path);
        var archive = new Archive(database, Installed.Tasks);
        Assert.Equal(new Visit("Old-1", 70, 9, HandUsed.Left), archive.Sessions.Find(1).Visit);
        archive.Patients.Save(Actor.Station, Assert.Single(archive.Patients.Search("OLD", 3)) with { Born = new(1950, 3, 5) });
        Assert.Equal(75, archive.Sessions.Find(1).Visit.AgeYears);
    }

    [Fact]
    public void ANewerSchemaIsRefused()
    {
        using (var database = Database.Open(folder.Path))
        {
            database.Write(connection => connection.Execute("PRAGMA user_version = 999"));
        }

        Cli.Run("sessions", "--data", folder.Path).WasRefused("newer than this program");
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void ADamagedDatabaseIsReportedAndKept()
    {
        var path = folder.Write(Database.FileName, new string('x', 5000));
        Cli.Run("sessions", "--data", folder.Path).WasRefused("damaged");
        Assert.Equal(new string('x', 5000), File.ReadAllText(path));
    }

    [Fact]
    public void AFullDiskStopsTheRunWithAClearMessage()
    {
        using var database = Database.Open(folder.Path);
        var session = VirtualSession.Begin(new Archive(database, Installed.Tasks));
        database.Read(connection => connection.ExecuteScalar<int>("PRAGMA max_page_count = 20"));
        Assert.Contains("disk has room", Assert.Throws<StationException>(() => session.RunToEnd(new VirtualClock())).Message);
        Assert.Single(new SessionStore(database).All());
    }
}
