using Firely.Fhir.Validation;
using Hl7.Fhir.Model;
using Hl7.Fhir.Serialization;
using Hl7.Fhir.Specification.Source;
using Hl7.Fhir.Specification.Terminology;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Exchange.Fhir;

namespace ScreeningKiosk.Tests.Hospital;

public sealed class FhirTests : HospitalTest
{
    private static readonly Lazy<Validator> Judge = new(() =>
    {
        var source = new CachedResolver(ZipSource.CreateValidationSource());
        return new Validator(source, new LocalTerminologyService(source));
    });

    [Fact]
    [Trait("Speed", "Slow")]
    public void TheBundlesPassFirelysValidatorOffline()
    {
        Clinic.AddVisit(TestClinic.Patient with { Id = "A,B|1" }, runs: 99);
        Clinic.AddVisit(runs: 1);
        Clinic.Sql("UPDATE sessions SET simulated = 1 WHERE id = 2");
        Clinic.Run("export", "--format", "fhir", "--session", "1", "--out", Clinic["named"]).Succeeded();
        Clinic.Run("export", "--format", "fhir", "--session", "2", "--deidentify", "--out", Clinic["study"]).Succeeded();
        Resource[] files =
        [
            .. Directory
                .GetFiles(Clinic["named"])
                .Order()
                .Concat(Directory.GetFiles(Clinic["study"], "sub-*"))
                .Select(file => FhirJsonDeserializer.STRICT.DeserializeResource(File.ReadAllText(file))),
        ];
        Assert.All(files, resource => Assert.Empty(Errors(resource)));

        var (codes, named, study) = ((CodeSystem)files[0], (Bundle)files[1], (Bundle)files[2]);
        var observations = named.GetResources().OfType<Observation>().ToDictionary(each => each.Code.Coding[0].Code);
        Assert.Empty(observations.Keys.Except(codes.Concept.Select(concept => concept.Code)));
        Assert.True(
            observations["tmt-b.totalTimeS"].Value is Quantity { Code: "s", System: "http://unitsofmeasure.org" } time
                && (double)time.Value == Clinic.Archive.ResultsOf(1).Find<TrailMakingResult>("tmt-b").TotalTimeS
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
        Assert.False(Judge.Value.Validate(study).Success);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void WhatAServerGetsPassesItToo()
    {
        Connect(Server.Settings with { Content = FhirContent.Both });
        Server.Admit(Known);
        Queue(runs: 3);
        Send();
        Clinic.Archive.Sessions.SaveNotes(1, "Added later");
        Send();

        Assert.All([.. Documents, .. Server.All("DiagnosticReport"), Server.All("Observation")[0]], stored =>
            Assert.Empty(Errors(FhirJsonDeserializer.STRICT.DeserializeResource(stored.ToJsonString())))
        );
        Assert.Equal(2, Documents.Length);
    }

    private static IEnumerable<string> Errors(Resource resource) =>
        Judge
            .Value.Validate(resource)
            .Issue.Where(issue => issue.Severity <= OperationOutcome.IssueSeverity.Error)
            .Select(issue => $"{issue}");
}
