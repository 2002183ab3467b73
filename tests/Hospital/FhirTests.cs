using Firely.Fhir.Validation;
using Hl7.Fhir.Model;
using Hl7.Fhir.Serialization;
using Hl7.Fhir.Specification.Source;
using Hl7.Fhir.Specification.Terminology;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Exchange.Fhir;
using ScreeningKiosk.Reports.Layout;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;
using Task = System.Threading.Tasks.Task;

namespace ScreeningKiosk.Tests.Hospital;

public sealed class FhirTests : IDisposable
{
    private readonly TestClinic clinic = new();
    private readonly LoopbackFhirServer server = new();

    public void Dispose()
    {
        server.Dispose();
        clinic.Dispose();
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void TheBundlesPassFirelysValidatorOffline()
    {
        clinic.AddVisit(TestClinic.Patient with { Id = "A,B|1" }, runs: 99);
        clinic.AddVisit(runs: 1);
        clinic.Sql("UPDATE sessions SET simulated = 1 WHERE id = 2");
        clinic.Run("export", "--format", "fhir", "--session", "1", "--out", clinic["named"]).Succeeded();
        clinic.Run("export", "--format", "fhir", "--session", "2", "--deidentify", "--out", clinic["study"]).Succeeded();
        var source = new CachedResolver(ZipSource.CreateValidationSource());
        var validator = new Validator(source, new LocalTerminologyService(source));
        Resource[] files =
        [
            .. Directory
                .GetFiles(clinic["named"])
                .Order()
                .Concat(Directory.GetFiles(clinic["study"], "sub-*"))
                .Select(file => FhirJsonDeserializer.STRICT.DeserializeResource(File.ReadAllText(file))),
        ];
        Assert.All(files, resource =>
            Assert.Empty(
                validator
                    .Validate(resource)
                    .Issue.Where(issue => issue.Severity <= OperationOutcome.IssueSeverity.Error)
                    .Select(issue => issue.ToString())
            )
        );

        var (codes, named, study) = ((CodeSystem)files[0], (Bundle)files[1], (Bundle)files[2]);
        var observations = named.GetResources().OfType<Observation>().ToDictionary(each => each.Code.Coding[0].Code);
        Assert.Empty(observations.Keys.Except(codes.Concept.Select(concept => concept.Code)));
        Assert.True(
            observations["tmt-b.totalTimeS"].Value is Quantity { Code: "s", System: "http://unitsofmeasure.org" } time
                && (double)time.Value == clinic.Archive.ResultsOf(1).Find<TrailMakingResult>("tmt-b").TotalTimeS
        );
        Assert.EndsWith("|A%5C%2CB%5C%7C1", named.Entry[0].Request.IfNoneExist);
        Assert.Contains(
            "Zephyrine",
            Pdf.Pages(named.GetResources().OfType<DiagnosticReport>().Single().PresentedForm[0].Data)[0]
        );
        var unmeasured = study.GetResources().OfType<Observation>().First();
        Assert.True(
            unmeasured is { Value: null, DataAbsentReason: not null, Note.Count: 2 }
                && unmeasured.Meta.Security.Any(label => label.Code == "HTEST")
        );
        unmeasured.Value = new FhirString("the validator must object to this");
        Assert.False(validator.Validate(study).Success);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task ThroughFailuresTimeOutsAndLostRepliesEachSessionArrivesOnce()
    {
        Connect();
        Array.ForEach([0, 10, 20], days => Queue(clinic.AddVisit(daysLater: days)));
        Array.ForEach(
            ["500", "lose", "hang", "", "200||<html>Guest network</html>", "lose", "307|Location: /elsewhere", "503", "lose"],
            server.Faults.Enqueue
        );
        var rounds = 0;

        // A new outbox for each round, as after a restart.
        while (
            !await NewOutbox(server.Faults.FirstOrDefault() == "hang" ? 2 : 60).SendAsync(TestContext.Current.CancellationToken)
        )
        {
            Assert.True(++rounds < 20 && NewOutbox().Status() is { Problem: not null, Waiting.Count: > 0 });
        }

        Assert.Equal(
            (1, 1, 3, 3 * 2 * 23),
            (server.Count("Patient"), server.Count("Device"), server.Count("DiagnosticReport"), server.Count("Observation"))
        );
        Assert.True(NewOutbox().Status() is { Sent: 3, Waiting: [], Rejected: [], Problem: null } && rounds >= 8);
        var before = (server.Requests, server.Resources.Count);
        clinic.Archive.Sessions.SaveNotes(2, "Added later");
        clinic.Run("outbox", "--send").Succeeded();
        clinic.Run("outbox", "--send").Succeeded();
        Assert.Equal((before.Requests + 1, before.Count), (server.Requests, server.Resources.Count));
    }

    [Theory]
    [InlineData("Retry-After: 600")]
    [InlineData("Date: Sun, 06 Nov 1994 08:00:00 GMT\r\nRetry-After: Sun, 06 Nov 1994 08:10:00 GMT")]
    public void RetryAfterIsHonouredAcrossRestarts(string header)
    {
        Connect();
        Queue(clinic.AddVisit(runs: 1));
        server.Faults.Enqueue($"429|{header}");
        Assert.Equal(
            (1, 1, 1),
            (clinic.Run("outbox", "--send").ExitCode, clinic.Run("outbox", "--send").ExitCode, server.Requests)
        );
        Assert.InRange((NewOutbox().Status().NotBefore.Value - TimeProvider.System.GetUtcNow()).TotalSeconds, 400, 600);
        clinic.Database.SetProperty("fhir-not-before", $"{TimeProvider.System.GetUtcNow():O}");
        Assert.Equal(1, (int)clinic.Run("outbox", "--send", "--json").Json["sent"]);
    }

    [Fact]
    public void ARejectedSessionIsShownWithItsReasonAndHoldsUpNoOther()
    {
        Connect();
        Array.ForEach([0, 1], days => Queue(clinic.AddVisit(daysLater: days, runs: 1)));
        server.Faults.Enqueue(
            """422||{"resourceType":"OperationOutcome","issue":[{"severity":"error","code":"value","diagnostics":"Unknown identifier system"}]}"""
        );
        Assert.Matches("Sent: 1[^$]*rejected  session 1: 422 Unknown identifier system", clinic.Run("outbox", "--send").Out);
        Assert.Equal(2, (int)clinic.Run("outbox", "--retry", "--send", "--json").Json["sent"]);
    }

    [Fact]
    public void NothingLeavesInTheClearToAStrangerOrAboutAVirtualPatient()
    {
        Cli.RunWith("t", "outbox", "--server", "http://fhir.invalid/", "--data", clinic.Folder).WasRefused("https://");
        Cli.RunWith(LoopbackFhirServer.Token, "outbox", "--server", server.Address, "--data", clinic.Folder).Succeeded();
        var id = clinic.AddVisit(runs: 1);
        NewOutbox().Expect(clinic.Archive.Sessions.Find(id) with { Simulated = true });
        Assert.Empty(NewOutbox().Status().Waiting);
        Assert.Contains("certificate is not trusted", clinic.Run("outbox", "--add", $"{id}", "--send").Out);
        Connect("expired-token");
        Assert.Matches("Waiting: 1[^$]*refused the token", clinic.Run("outbox", "--send").Out);
        server.Dispose();
        Assert.Matches("Waiting: 1[^$]*cannot be reached", clinic.Run("outbox", "--send").Out);
        Assert.Empty(server.Resources);
        Assert.Empty(TestClinic.FilesHolding(clinic.Folder, "expired-token"));
    }

    private void Connect(string token = LoopbackFhirServer.Token) =>
        NewOutbox().SetServer(Actor.Station, new FhirServer(server.Address, token, "urn:oid:2.999", server.Authority));

    private void Queue(long session) => NewOutbox().Expect(clinic.Archive.Sessions.Find(session));

    private Outbox NewOutbox(int timeoutS = 60) =>
        new(clinic.Archive, () => Paper.A4) { Timeout = TimeSpan.FromSeconds(timeoutS) };
}
