using ScreeningKiosk.Exchange.Fhir;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Station;

/// <summary>Where results go: a FHIR server, a folder or nowhere. It is kept in the database, for its secrets.</summary>
internal sealed class HospitalSettings(Database database)
{
    private const string ServerName = "fhir-server";
    private const string FolderName = "report-folder";
    private const string KeysName = "fhir-keys";

    public FhirServer? Server => Read<FhirServer>(ServerName);

    public ReportFolder? Folder => Read<ReportFolder>(FolderName);

    /// <summary>The server's address or the folder's path.</summary>
    public string? Destination => Server?.Address ?? Folder?.Path;

    /// <summary>Made on first use.</summary>
    public StationKeys Keys()
    {
        if (Read<StationKeys>(KeysName) is null)
        {
            var made = StationKeys.Make();

            // Another process may have made them meanwhile, and handed them out.
            database.Write(_ => database.SetProperty(KeysName, database.Property(KeysName) ?? Json.Write(made)));
        }

        return Read<StationKeys>(KeysName)!;
    }

    public void ReplaceKeys(Actor by)
    {
        var made = StationKeys.Make();
        database.Write(_ =>
        {
            database.SetProperty(KeysName, Json.Write(made));
            database.Audit.Add(by, AuditAction.Change, "new keys for the FHIR server");
        });
    }

    public void SetServer(Actor by, FhirServer server) =>
        Set(
            by,
            server.Checked(),
            folder: null,
            $"FHIR server: {server.Address}{(server.CreatesPatients ? ", creating patients" : "")}"
        );

    public void SetFolder(Actor by, ReportFolder folder) => Set(by, server: null, folder, $"report folder: {folder.Path}");

    public void StopSending(Actor by) => Set(by, server: null, folder: null, "results stay on the station");

    public FhirClient Connect(FhirServer server, TimeSpan timeout) => new(server, Keys, timeout, database.Calendar);

    private T? Read<T>(string name)
        where T : class => database.Property(name) is { } json ? Json.Read<T>(json) : null;

    private void Set(Actor by, FhirServer? server, ReportFolder? folder, string change) =>
        database.Write(_ =>
        {
            database.SetProperty(ServerName, server is null ? null : Json.Write(server));
            database.SetProperty(FolderName, folder is null ? null : Json.Write(folder));
            new OutboxTrouble(database).Clear();
            database.Audit.Add(by, AuditAction.Change, change);
        });
}
