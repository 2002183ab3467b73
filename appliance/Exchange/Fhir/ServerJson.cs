using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ScreeningKiosk.Exchange.Fhir;

/// <summary>Reads the few fields that we need from a server's JSON. A field of another shape counts as absent.</summary>
internal static class ServerJson
{
    private const int LongestQuote = 300;

    /// <summary>Null if it is not JSON.</summary>
    public static JsonNode? Parse(byte[] body)
    {
        try
        {
            var options = new JsonDocumentOptions { AllowDuplicateProperties = false };
            var node = JsonNode.Parse(Encoding.UTF8.GetString(body).TrimStart('\uFEFF'), documentOptions: options);

            // Strings are decoded only on use, and a broken escape would throw there.
            _ = node?.ToJsonString();
            return node;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    public static JsonNode? Field(this JsonNode? node, string name) => (node as JsonObject)?[name];

    public static string? Text(this JsonNode? node, string name) => TextOf(node.Field(name));

    public static IEnumerable<JsonNode> Items(this JsonNode? node, string name) =>
        (node.Field(name) as JsonArray)?.OfType<JsonNode>() ?? [];

    public static IEnumerable<string> Texts(this JsonNode? node, string name) => node.Items(name).Select(TextOf).OfType<string>();

    public static bool IsA(this JsonNode? node, string resourceType) => node.Text("resourceType") == resourceType;

    /// <summary>TYPE/ID.</summary>
    public static string? Reference(this JsonNode? resource) =>
        resource.Text("id") is { } id && IsId(id) ? $"{resource.Text("resourceType")}/{id}" : null;

    /// <summary>TYPE/ID out of an address, which may be a whole one and may name a version.</summary>
    public static string? ReferenceIn(string? address, string type) =>
        address?.Split('/').SkipWhile(part => part != type).ToArray() is [_, var id, ..] && IsId(id) ? $"{type}/{id}" : null;

    /// <summary>A server's words, as one short line.</summary>
    public static string Line(string? text, int longest = LongestQuote)
    {
        var line = new StringBuilder();
        foreach (Rune rune in (text ?? "").Trim().EnumerateRunes())
        {
            if (line.Length + rune.Utf16SequenceLength > longest)
            {
                break;
            }

            line.Append(Rune.IsControl(rune) ? " " : $"{rune}");
        }

        return line.ToString().Trim();
    }

    /// <summary>One that FHIR allows, and so safe in an address.</summary>
    private static bool IsId(string id) =>
        id.Length <= 200 && id.Any(char.IsAsciiLetterOrDigit) && id.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '.');

    private static string? TextOf(JsonNode? node) => node?.GetValueKind() == JsonValueKind.String ? (string?)node : null;
}
