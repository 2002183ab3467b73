using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Simulator;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;
using ScreeningKiosk.Tasks;

namespace ScreeningKiosk.Benchmarks;

/// <summary>Writes the data folder of today's schema that tests/Storage/Fixtures keeps. It holds one virtual patient's part A.</summary>
internal static class Fixture
{
    public static void Write(string folder)
    {
        using (var database = Database.Open(folder))
        {
            database.Adopt(Actor.Station, RecoveryKey.Parse("TEST-TEST-TEST-TEST-TEST-TEST")!);
            (var archive, var profile, var clock) = (
                new Archive(database, Installed.Tasks),
                PatientProfile.Draw("young", 1),
                new VirtualClock()
            );
            archive.Patients.Save(Actor.Station, new Patient(profile.Visit.PatientId) { Name = "Virtual patient" });
            var rig = Rig.Virtual(
                new VirtualPatient(profile, new TrackerModel(RateHz: 60), 1),
                ViewingGeometry.Reference,
                Installed.Tasks
            );
            var session = new Session(
                archive,
                rig,
                Protocol.Brief,
                profile.Visit,
                new DateTimeOffset(2026, 3, 4, 9, 30, 0, TimeSpan.FromHours(1))
            );
            session.EndStep();
            for (TaskRun run = session.BeginStep(clock); !run.IsOver; )
            {
                run.Advance(clock.NowMs += 16);
            }

            session.EndStep();
            session.Stop(clock.NowMs);
        }

        File.Delete(Path.Combine(folder, "turn.lock"));
        File.Delete(Path.Combine(folder, UseLock.FileName));
    }
}
