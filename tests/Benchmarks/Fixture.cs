using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Benchmarks;

/// <summary>Makes the fixture of today's schema from a copy of the one before, by upgrading it and filling what is new.</summary>
internal static class Fixture
{
    public static void Write(string folder)
    {
        using (var database = Database.Open(folder, RecoveryKey.Parse("TEST-TEST-TEST-TEST-TEST-TEST")))
        {
            var patients = new PatientStore(database);
            Patient patient = patients.All().Single() with
            {
                Known = new KnownFacts { WeakSide = Affected.Left, Aphasia = false },
            };
            patients.Save(Actor.Station, patient);
            new SessionStore(database).Correct(Actor.Station, patient, VisitFacts.Known);
        }

        Disk.DeleteFolder(Path.Combine(folder, "backups"));
        File.Delete(Path.Combine(folder, "turn.lock"));
        File.Delete(Path.Combine(folder, UseLock.FileName));
    }
}
