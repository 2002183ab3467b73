using ScreeningKiosk.Exchange;
using ScreeningKiosk.Exchange.Fhir;

namespace ScreeningKiosk.Station;

/// <summary>Files a session on the FHIR server under the right patient, or under nobody.</summary>
internal sealed class ServerDestination(FhirClient client, Guid station, TimeProvider calendar) : IDestination
{
    private readonly FhirServer server = client.Server;
    private readonly DocumentFiler documents = new(client);
    private readonly MeasureFiler measures = new(client);

    public async Task DeliverAsync(
        SessionPackage session,
        FilingRecord before,
        Action<FilingRecord> save,
        CancellationToken cancel
    )
    {
        string patient = (await FindPatientAsync(session, before, cancel)).Reference;
        var report = new ReportDocument(session, patient, ResultsText.Findings(session.Results));
        var place = new DocumentPlace(patient, server.DocumentType);
        FilingRecord record = before;
        var leftOver = new List<string>();
        if (server.Content != FhirContent.Observations)
        {
            record = record with { Documents = [.. record.Documents.Append(place).Distinct()] };
            save(record);
            leftOver.AddRange(await documents.FileAsync(report, place, before.Documents, calendar.GetLocalNow(), cancel));
        }
        else if (before.Documents.Count > 0)
        {
            leftOver.Add("an earlier DocumentReference (send both kinds to replace it)");
        }

        if (server.Content != FhirContent.Document)
        {
            record = record with { FirstMeasures = record.FirstMeasures ?? $"{report.Edition}" };
            save(record);
            bool isCorrection = record.FirstMeasures != $"{report.Edition}";
            await measures.FileAsync(FhirBundle.ResourcesOf(session, station, patient, isCorrection), cancel);
        }
        else if (before.FirstMeasures is not null)
        {
            leftOver.Add("earlier Observations (send both kinds to replace them)");
        }

        if (leftOver.Count > 0)
        {
            throw new DeliveryException(
                Setback.Rejected,
                $"This session has arrived, but the server may still show {string.Join(", and ", leftOver)}. Have the hospital withdraw what is outdated"
            );
        }
    }

    public void Dispose() => client.Dispose();

    private async Task<ServerPatient> FindPatientAsync(SessionPackage session, FilingRecord before, CancellationToken cancel)
    {
        try
        {
            return await new PatientLookup(client).RequireAsync(session, cancel);
        }
        catch (DeliveryException held)
            when (held.Setback == Setback.Held && (before.Documents.Count > 0 || before.FirstMeasures is not null))
        {
            throw new DeliveryException(
                Setback.Held,
                $"{held.Message}. This session was sent before, and may be in the wrong record"
            )
            {
                Candidates = held.Candidates,
            };
        }
    }
}
