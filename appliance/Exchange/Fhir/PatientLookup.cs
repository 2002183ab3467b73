using System.Text.Json.Nodes;
using Hl7.Fhir.Serialization;

namespace ScreeningKiosk.Exchange.Fhir;

/// <summary>Finds the one record on the server that an ID stands for. Any doubt is a <see cref="Setback.Held"/>.</summary>
internal sealed class PatientLookup(FhirClient client)
{
    private const int MostPages = 3;
    private const int MostCandidates = 10;

    private readonly FhirServer server = client.Server;

    /// <summary>By the ID alone, for a person to confirm.</summary>
    public async Task<ServerPatient> FindAsync(string id, CancellationToken cancel)
    {
        List<ServerPatient> matches = await SearchAsync(id, server.PatientIdSystem, cancel);
        if (matches.Count == 0)
        {
            throw NoMatch(await ElsewhereAsync(id, cancel));
        }

        await RefuseOwnDuplicateAsync(id, cancel);
        return TheOnlyOne(matches);
    }

    /// <summary>The record in which a session belongs, made now if the server is set up for that and has none.</summary>
    public async Task<ServerPatient> RequireAsync(SessionPackage session, FilingJournal journal, CancellationToken cancel)
    {
        Visit visit = session.Info.Visit;
        List<ServerPatient> matches = await SearchAsync(visit.PatientId, server.PatientIdSystem, cancel);
        if (matches.Count == 0)
        {
            List<ServerPatient>? elsewhere = await ElsewhereAsync(visit.PatientId, cancel);
            if (!server.CreatesPatients || elsewhere is null || elsewhere.Exists(other => MayBe(visit, other)))
            {
                throw NoMatch(elsewhere);
            }

            matches = await CreateAsync(session, journal, cancel);
        }

        await RefuseOwnDuplicateAsync(visit.PatientId, cancel);
        ServerPatient match = TheOnlyOne(matches);
        if (Disagreement(session, match) is { } why)
        {
            throw Held(why, matches);
        }

        return match;
    }

    /// <summary>Checks that each record bears the ID, since a server may ignore what it cannot search by.</summary>
    /// <param name="system">Null for any.</param>
    public async Task<List<ServerPatient>> SearchAsync(string id, string? system, CancellationToken cancel)
    {
        List<JsonNode>? found = [];
        try
        {
            // The station ignores an ID's case, and most servers do not.
            foreach (string spelling in new[] { id, id.ToUpperInvariant(), id.ToLowerInvariant() }.Distinct())
            {
                if (found is [])
                {
                    string token = system is null ? FhirClient.Escaped(spelling) : FhirClient.Token(system, spelling);
                    found = await client.SearchAsync("Patient", $"identifier={token}", MostPages, cancel);
                }
            }
        }
        catch (DeliveryException refusal) when (refusal.Setback == Setback.Rejected)
        {
            throw Held($"The server refused the search for this ID ({refusal.Message}). {SystemAdvice()}", []);
        }

        List<ServerPatient> matches =
        [
            .. (found ?? [])
                .Select(each => ServerPatient.Of(each, id, system))
                .OfType<ServerPatient>()
                .DistinctBy(each => each.Reference),
        ];
        if (found is null || (found.Count > 0 && matches.Count == 0))
        {
            throw Held($"The server answered the search for this ID with other patients. {SystemAdvice()}", matches);
        }

        return matches;
    }

    private static DeliveryException Held(string why, List<ServerPatient> candidates) =>
        new(Setback.Held, why) { Candidates = [.. candidates.Take(MostCandidates)] };

    private static ServerPatient TheOnlyOne(List<ServerPatient> matches)
    {
        if (matches.Count > 1)
        {
            throw Held(
                $"The server has {matches.Count} patients with this ID. Ask the hospital to merge or correct them",
                matches
            );
        }

        if (matches[0].IsRetired)
        {
            throw Held(
                "The server's record with this ID is inactive, or was merged into another. Ask for the patient's present ID",
                matches
            );
        }

        return matches[0];
    }

    private static string? Disagreement(SessionPackage session, ServerPatient match)
    {
        DateOnly? born = session.Info.Visit.Born;
        if (session.Results.Simulated && match.IsTestData && born is null && match.Born.Length == 0)
        {
            // A virtual patient has no birth date, and nor has the record that was made for one.
            return null;
        }

        if (born is null)
        {
            return "The station has no birth date for this patient. Add it to the record";
        }

        if (match.BirthDate() is null)
        {
            return "The server's record with this ID has no whole birth date. Ask the hospital to add it";
        }

        return match.BirthDate() == born
            ? null
            : "The server's patient with this ID has another birth date. Correct the ID or the birth date, whichever is wrong";
    }

    /// <summary>Other systems number other things, so a record there is someone else only if its birth date says so.</summary>
    private bool MayBe(Visit visit, ServerPatient other) =>
        server.LacksIdSystem() || visit.Born is null || other.BirthDate() is null || other.BirthDate() == visit.Born;

    private string SystemAdvice() =>
        server.LacksIdSystem()
            ? "No identifier system is set for the patient IDs. Set the hospital's"
            : $"Check the ID, and the identifier system {server.PatientIdSystem}";

    /// <summary>Those who bear the ID in any system. Null if the server will not say.</summary>
    private async Task<List<ServerPatient>?> ElsewhereAsync(string id, CancellationToken cancel)
    {
        try
        {
            return await SearchAsync(id, system: null, cancel);
        }
        catch (DeliveryException refusal) when (refusal.Setback == Setback.Held)
        {
            return null;
        }
    }

    /// <summary>Without the hospital's system, a match is a record that a station made, perhaps beside the hospital's own.</summary>
    private async Task RefuseOwnDuplicateAsync(string id, CancellationToken cancel)
    {
        if (server.LacksIdSystem() && await ElsewhereAsync(id, cancel) is { Count: > 1 } all)
        {
            throw Held($"The server has {all.Count} patients with this ID. {SystemAdvice()}", all);
        }
    }

    private DeliveryException NoMatch(List<ServerPatient>? elsewhere)
    {
        string found = elsewhere switch
        {
            [{ System: "" }, ..] => "The server has this ID only without an identifier system",
            [var other, ..] => $"The server has this ID only in the identifier system {other.System}",
            null when server.CreatesPatients =>
                "The server found no patient with this ID, and would not search its other identifier systems, so none was created",
            _ => "The server has no patient with this ID",
        };
        return Held($"{found}. {SystemAdvice()}", elsewhere ?? []);
    }

    private async Task<List<ServerPatient>> CreateAsync(SessionPackage session, FilingJournal journal, CancellationToken cancel)
    {
        Visit visit = session.Info.Visit;
        if (visit.Born is null && !session.Results.Simulated)
        {
            throw Held("The station has no birth date for this patient. Add it to the record", []);
        }

        // Not every server can search for these, and one that cannot would get a new patient for each session.
        if (visit.PatientId.AsSpan().ContainsAny(@"\|,$"))
        {
            throw Held(@"The server has no patient with this ID, and none is created with \ | , or $ in it. Check the ID", []);
        }

        // A search may lag behind, and each try could then make one more.
        const string unseen =
            "The server does not find the patient that the station has asked it to create. Look there, and send again once it does";
        if (journal.WasCreated(visit.PatientId))
        {
            throw Held(unseen, []);
        }

        journal.Save(journal.Record with { CreatedId = visit.PatientId });
        string json = FhirBundle.PatientOf(session, server.PatientIdSystem).ToJson();
        (string, string) unlessThere = (
            "If-None-Exist",
            $"identifier={FhirClient.Token(server.PatientIdSystem, visit.PatientId)}"
        );
        ServerReply reply = await client.SendAsync(HttpMethod.Post, "Patient", json, cancel, unlessThere);
        if (reply.IsRefusal)
        {
            journal.Save(journal.Record with { CreatedId = null });
        }

        if (!reply.IsAccepted)
        {
            throw reply.Failure("creating a Patient");
        }

        List<ServerPatient> made = await SearchAsync(visit.PatientId, server.PatientIdSystem, cancel);
        return made.Count > 0 ? made : throw Held(unseen, []);
    }
}
