using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ScreeningKiosk.Exchange.Fhir;

/// <summary>A record on the hospital's server that bears a given ID.</summary>
/// <param name="Reference">Patient/ID.</param>
/// <param name="System">Of that identifier; empty if it has none.</param>
/// <param name="Born">As the server has it, which may be a year alone, or empty.</param>
/// <param name="IsRetired">Inactive, or merged into another record.</param>
internal sealed record ServerPatient(string Reference, string System, string Name, string Born, bool IsRetired, bool IsTestData)
{
    public const string TestLabel = "HTEST";

    /// <summary>Null unless it bears the ID, in the system if one is given. As on the station, an ID's case does not matter.</summary>
    public static ServerPatient? Of(JsonNode resource, string id, string? system)
    {
        JsonNode? identifier = resource
            .Items("identifier")
            .FirstOrDefault(each =>
                id.Equals(each.Text("value"), StringComparison.OrdinalIgnoreCase)
                && (system is null || each.Text("system") == system)
            );
        if (identifier is null || resource.Reference() is not { } reference)
        {
            return null;
        }

        return new ServerPatient(
            reference,
            ServerJson.Line(identifier.Text("system")),
            NameOf(resource),
            ServerJson.Line(resource.Text("birthDate"), longest: 30),
            IsRetired: resource.Field("active")?.GetValueKind() == JsonValueKind.False
                || resource.Items("link").Any(link => link.Text("type") == "replaced-by"),
            IsTestData: resource.Field("meta").Items("security").Any(label => label.Text("code") == TestLabel)
        );
    }

    /// <summary>Null unless it is a whole date.</summary>
    public DateOnly? BirthDate() =>
        DateOnly.TryParseExact(Born, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
            ? date
            : null;

    private static string NameOf(JsonNode resource)
    {
        static int Rank(JsonNode name) =>
            name.Text("use") switch
            {
                "old" or "maiden" => 4,
                _ when name.Field("period").Text("end") is not null => 3,
                "official" => 0,
                "usual" or null => 1,
                _ => 2,
            };

        JsonNode? name = resource.Items("name").MinBy(Rank);
        string parts = string.Join(' ', [.. name.Texts("given"), name.Text("family")]);
        return ServerJson.Line(name.Text("text") ?? parts, Patient.LongestName);
    }
}
