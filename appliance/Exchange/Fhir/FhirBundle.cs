using System.Security.Cryptography;
using System.Text;
using Hl7.Fhir.Model;
using ScreeningKiosk.Analysis;
using ScreeningKiosk.Analysis.Findings;
using FhirPatient = Hl7.Fhir.Model.Patient;

namespace ScreeningKiosk.Exchange.Fhir;

/// <param name="PatientIdSystem">The URI under which the hospital files its patient IDs.</param>
internal sealed record FhirSender(Guid Station, string PatientIdSystem);

/// <summary>
/// A session as one R4 transaction that can be sent any number of times. Our own resources have ids that follow from the
/// session. The patient is created only if the server knows no such ID, so the hospital's record is never overwritten.
/// </summary>
internal sealed class FhirBundle
{
    /// <summary>No standard has codes for these measures, and the project owns no domain to name a code system after.</summary>
    public const string CodeSystemUri = "urn:uuid:5d0c3f0e-7b1a-4c56-9e0b-6f6b1c2a8e41";

    public const string LocalPatientIds = "urn:uuid:b7e2a6d4-31c9-4f08-a5d2-0c94e7f3b1a6";
    public const string ReportCode = "screening-report";
    public const string ReportName = "Trail Making and visual search screening";

    private const string Ucum = "http://unitsofmeasure.org";
    private const string Caution = "A screening aid, not a certified medical device. It does not diagnose.";
    private const string SimulatedWarning = "SIMULATED DATA: a virtual patient, not a person.";

    private readonly SessionPackage session;
    private readonly Bundle bundle = new() { Type = Bundle.BundleType.Transaction };

    private FhirBundle(SessionPackage session) => this.session = session;

    public static string CodeOf(TaskResult task, Measurement measure) => $"{task.Task}.{measure.Code}";

    public static string DisplayOf(TaskResult task, Measurement measure) => $"{task.Task}: {measure.Meaning}";

    public static Bundle Of(SessionPackage session, FhirSender sender)
    {
        var maker = new FhirBundle(session);
        ResourceReference patient = maker.AddPatient(sender.PatientIdSystem);
        ResourceReference device = maker.Put(
            sender.Station,
            "device",
            new Device
            {
                Identifier = [Named(sender.Station)],
                DeviceName = [new() { Name = Product.Name, Type = DeviceNameType.ModelName }],
                Version = [new() { Value = Product.Version }],
                Note = [new() { Text = Caution }],
            }
        );
        List<ResourceReference> observations =
        [
            .. from task in session.Results.Reported()
            where !task.Research
            from measure in task.Measurements()
            select maker.Put(session.Uid, CodeOf(task, measure), maker.Observe(task, measure, patient, device)),
        ];
        maker.Put(session.Uid, "report", maker.Report(patient, observations));
        return maker.bundle;
    }

    private static Identifier Named(Guid uid) => new("urn:ietf:rfc:3986", $"urn:uuid:{uid}");

    /// <summary>A version 8 UUID (RFC 9562) from a hash of the two.</summary>
    private static Guid IdOf(Guid owner, string name)
    {
        byte[] bytes = SHA256.HashData(Encoding.UTF8.GetBytes($"{owner} {name}"))[..16];
        bytes[6] = (byte)((bytes[6] & 0x0F) | 0x80);
        bytes[8] = (byte)((bytes[8] & 0x3F) | 0x80);
        return new Guid(bytes, bigEndian: true);
    }

    /// <summary>In a search these four would otherwise be operators, and could match another patient.</summary>
    private static string SearchText(string text) =>
        Uri.EscapeDataString(string.Concat(text.Select(c => c is '\\' or '|' or ',' or '$' ? $"\\{c}" : $"{c}")));

    private ResourceReference AddPatient(string system)
    {
        Visit visit = session.Info.Visit;
        var patient = new FhirPatient
        {
            Identifier = [new Identifier(system, visit.PatientId)],
            Name = visit.Name.Trim().Length > 0 ? [new HumanName { Text = visit.Name }] : [],
            BirthDate = visit.Born is { } born ? $"{born:yyyy-MM-dd}" : null,
        };
        return Add(
            IdOf(session.Uid, "patient"),
            patient,
            new()
            {
                Method = Bundle.HTTPVerb.POST,
                Url = "Patient",
                IfNoneExist = $"identifier={SearchText(system)}|{SearchText(visit.PatientId)}",
            }
        );
    }

    private Observation Observe(TaskResult task, Measurement measure, ResourceReference patient, ResourceReference device) =>
        new()
        {
            Status = ObservationStatus.Final,
            Category = [new CodeableConcept("http://terminology.hl7.org/CodeSystem/observation-category", "exam")],
            Code = new CodeableConcept(CodeSystemUri, CodeOf(task, measure), DisplayOf(task, measure), text: null),
            Subject = patient,
            Effective = When(),
            Device = device,
            Method = new CodeableConcept { Text = $"{task.Method()}; analysis version {task.AnalysisVersion}" },
            Value = measure switch
            {
                { Value: null } => null,
                { Unit: { } unit } => new Quantity(Convert.ToDecimal(measure.Value, provider: null), unit, Ucum),
                _ => new FhirString($"{measure.Value}"),
            },
            DataAbsentReason = measure.Value is null
                ? new CodeableConcept(
                    "http://terminology.hl7.org/CodeSystem/data-absent-reason",
                    "unknown",
                    "It could not be measured"
                )
                : null,
            Note =
            [
                .. new[]
                {
                    session.Results.Simulated ? SimulatedWarning : null,
                    measure.Rating?.Grade == Grade.Doubtful ? "DOUBTFUL" : null,
                    task.RemarkOn(measure),
                }
                    .OfType<string>()
                    .Select(text => new Annotation { Text = text }),
            ],
        };

    private DiagnosticReport Report(ResourceReference patient, List<ResourceReference> observations) =>
        new()
        {
            Identifier = [Named(session.Uid)],
            Status =
                session.Info.Status == SessionStatus.Finished
                    ? DiagnosticReport.DiagnosticReportStatus.Final
                    : DiagnosticReport.DiagnosticReportStatus.Partial,
            Code = new CodeableConcept(CodeSystemUri, ReportCode, ReportName, text: null),
            Subject = patient,
            Effective = When(),
            Result = observations,
            Conclusion = Words.Join([
                session.Results.Simulated ? SimulatedWarning : null,
                .. SessionFindings.Of(session.Results).Summary,
                Caution,
            ]),
            PresentedForm =
            [
                new Attachment
                {
                    ContentType = "application/pdf",
                    Language = "en",
                    Title = ReportName,
                    Data = session.Pdf(),
                },
            ],
        };

    private FhirDateTime When() =>
        new(session.Deidentified ? $"{session.Info.Started:yyyy-MM-dd}" : $"{session.Info.Started:yyyy-MM-ddTHH:mm:sszzz}");

    private ResourceReference Put(Guid owner, string name, Resource resource)
    {
        Guid id = IdOf(owner, name);
        resource.Id = $"{id}";
        return Add(id, resource, new() { Method = Bundle.HTTPVerb.PUT, Url = $"{resource.TypeName}/{id}" });
    }

    private ResourceReference Add(Guid id, Resource resource, Bundle.RequestComponent request)
    {
        Coding?[] labels =
        [
            session.Results.Simulated && resource is not Device
                ? new("http://terminology.hl7.org/CodeSystem/v3-ActReason", "HTEST")
                : null,
            session.Deidentified ? new("http://terminology.hl7.org/CodeSystem/v3-ObservationValue", "PSEUDED") : null,
        ];
        resource.Meta = labels.Any(label => label is not null) ? new Meta { Security = [.. labels.OfType<Coding>()] } : null;
        bundle.Entry.Add(
            new()
            {
                FullUrl = $"urn:uuid:{id}",
                Resource = resource,
                Request = request,
            }
        );
        return new ResourceReference($"urn:uuid:{id}");
    }
}
