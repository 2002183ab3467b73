using ScreeningKiosk.Exchange.Fhir;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Benchmarks;

/// <summary>Makes the fixture of today's schema from a copy of the one before, by upgrading it and filling what is new.</summary>
internal static class Fixture
{
    public static void Write(string folder)
    {
        using (var database = Database.Open(folder, RecoveryKey.Parse("TEST-TEST-TEST-TEST-TEST-TEST")))
        {
            var outbox = new OutboxStore(database);
            outbox.Add(1);
            FilingRecord[] filed =
            [
                new("https://127.0.0.1/fhir") { Documents = [new(new("Patient/1", FhirServer.OwnDocumentType), Guid.Empty)] },
            ];
            outbox.SaveFiled(1, Json.Write(filed));
            ServerPatient[] candidates =
            [
                new("Patient/2", "urn:oid:2.999", "Virtual Other", "1939", IsRetired: false, IsTestData: true),
            ];
            outbox.Settle(outbox.Find(1)!, OutboxState.Held, "A reason", Json.Write(candidates));
        }

        Disk.DeleteFolder(Path.Combine(folder, "backups"));
        File.Delete(Path.Combine(folder, "turn.lock"));
        File.Delete(Path.Combine(folder, UseLock.FileName));
    }
}
