using System.Text.Json.Nodes;
using Hl7.Fhir.Serialization;

namespace ScreeningKiosk.Exchange.Fhir;

/// <summary>The two things by which every server can search its documents.</summary>
/// <param name="Patient">Patient/ID.</param>
/// <param name="Type">SYSTEM|CODE.</param>
internal sealed record DocumentPlace(string Patient, string Type);

/// <summary>
/// Leaves the server with one current report of a session. It looks before it writes, so that neither a lost reply nor a
/// restored backup files one twice.
/// </summary>
internal sealed class DocumentFiler(FhirClient client)
{
    private const string Type = "DocumentReference";
    private const int MostPages = 100;

    /// <param name="earlier">Where other editions may have gone.</param>
    /// <returns>The earlier editions that the server would not let go, in words.</returns>
    public async Task<List<string>> FileAsync(
        ReportDocument report,
        DocumentPlace place,
        IEnumerable<DocumentPlace> earlier,
        DateTimeOffset now,
        CancellationToken cancel
    )
    {
        var all = new List<Filed>();
        foreach (DocumentPlace each in earlier.Prepend(place).Distinct())
        {
            all.AddRange(await CurrentAsync(each, report, cancel));
        }

        // After a merge of its own, a server finds one document under both patients.
        List<Filed> current = [.. all.DistinctBy(filed => filed.Reference)];
        Filed? arrived = current.Find(filed => filed.IsThisEdition && filed.Patient == place.Patient);
        List<Filed> outdated = current.FindAll(filed => filed != arrived);
        if (arrived is null)
        {
            string[] replaced = [.. outdated.Where(filed => filed.Patient == place.Patient).Select(filed => filed.Reference)];
            await CreateAsync(report, report.Resource(place.Type, replaced, now).ToJson(), place, cancel);
        }

        var kept = new List<string>();
        foreach (Filed filed in outdated)
        {
            string status = filed.Patient == place.Patient ? "superseded" : "entered-in-error";
            if (await RetireAsync(filed, status, cancel) is { } refusal)
            {
                kept.Add($"{filed.Reference} of {filed.Patient}, which it would not mark as {status} ({refusal})");
            }
        }

        return kept;
    }

    /// <summary>Null if there are too many.</summary>
    public Task<List<JsonNode>?> SearchAsync(DocumentPlace place, CancellationToken cancel)
    {
        string[] type = place.Type.Split('|');
        string patient = place.Patient.Split('/')[1];
        return client.SearchAsync(Type, $"patient={patient}&type={FhirClient.Token(type[0], type[1])}", MostPages, cancel);
    }

    private async Task<List<Filed>> CurrentAsync(DocumentPlace place, ReportDocument report, CancellationToken cancel)
    {
        List<JsonNode> found = await SearchAsync(place, cancel)
            ?? throw new DeliveryException(
                Setback.Rejected,
                $"The patient has over {MostPages} pages of documents of this type. Give the report a document type of its own"
            );
        return
        [
            .. from document in found
            where report.IsOfThisSession(document) && document.Text("status") is "current" or null
            let reference = document.Reference()
            where reference is not null
            select new Filed(reference, PatientOf(document) ?? place.Patient, report.IsThisEdition(document)),
        ];
    }

    /// <summary>The reference may be a whole address, and may name a version.</summary>
    private static string? PatientOf(JsonNode document) =>
        document.Field("subject").Text("reference")?.Split('/').SkipWhile(part => part != "Patient").ToArray() is [_, var id, ..]
            ? $"Patient/{id}"
            : null;

    private async Task CreateAsync(ReportDocument report, string json, DocumentPlace place, CancellationToken cancel)
    {
        // The condition keeps a command and the kiosk from filing at the same moment. Not every server can follow it.
        string edition = FhirClient.Token(FhirBundle.UriIdentifiers, $"urn:uuid:{report.Edition}");
        ServerReply reply = await client.SendAsync(
            HttpMethod.Post,
            Type,
            json,
            cancel,
            ("If-None-Exist", $"identifier={edition}&status=current")
        );
        if (reply.IsAccepted && reply.Status == 201)
        {
            return;
        }

        if (!reply.Succeeded && reply.Status is not (400 or 412))
        {
            throw reply.Failure($"creating a {Type}");
        }

        if ((await CurrentAsync(place, report, cancel)).Exists(filed => filed.IsThisEdition))
        {
            return;
        }

        reply = await client.SendAsync(HttpMethod.Post, Type, json, cancel);
        if (!reply.IsAccepted)
        {
            throw reply.Failure($"creating a {Type}");
        }
    }

    /// <summary>Null, or why the server will never do it.</summary>
    private async Task<string?> RetireAsync(Filed filed, string status, CancellationToken cancel)
    {
        ServerReply reply = await client.GetAsync(filed.Reference, cancel);
        if (reply is { Succeeded: true, Body: JsonObject document } && document.IsA(Type))
        {
            document["status"] = status;
            string? version = document.Field("meta").Text("versionId");
            (string, string)? unchanged =
                version is not null && FhirServer.IsWord(version, 200) ? ("If-Match", $"W/\"{version}\"") : null;
            reply = await client.SendAsync(HttpMethod.Put, filed.Reference, document.ToJsonString(), cancel, unchanged);
            if (reply.IsAccepted)
            {
                return null;
            }
        }

        if (reply.Succeeded || (reply.IsPassing && reply.Status is not (403 or 501)))
        {
            throw reply.Failure($"updating a {Type}");
        }

        return reply.Reason;
    }

    private sealed record Filed(string Reference, string Patient, bool IsThisEdition);
}
