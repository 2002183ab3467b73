using System.Text.Json;
using System.Text.Json.Serialization;

namespace ScreeningKiosk.Exchange.Text;

internal static class JsonFile
{
    private const int MostCharacters = 1 << 20;

    private static readonly JsonSerializerOptions Tolerant = new(Json.Compact)
    {
        PropertyNameCaseInsensitive = true,
        AllowTrailingCommas = true,
        NumberHandling = JsonNumberHandling.AllowReadingFromString,
        ReadCommentHandling = JsonCommentHandling.Skip,
        MaxDepth = 16,
    };

    /// <param name="remedy">Where the reader finds the right form.</param>
    public static T Read<T>(string path, string remedy) => TextFile.Read(path, reader =>
        {
            char[] text = new char[MostCharacters + 1];
            int length = reader.ReadBlock(text);
            if (length > MostCharacters)
            {
                throw new BadInputException(path, "the file is larger than 1 MB", remedy);
            }

            try
            {
                return JsonSerializer.Deserialize<T>(text.AsSpan(0, length), Tolerant)
                    ?? throw new BadInputException(path, "it holds no object", remedy);
            }
            catch (JsonException error)
            {
                throw new BadInputException($"{path}, line {error.LineNumber + 1}", CauseOf(error), remedy);
            }
        });

    /// <summary>The serializer tells its errors apart only in words.</summary>
    private static string CauseOf(JsonException error)
    {
        string? field = error.Path is { Length: > 2 } jsonPath ? Excerpt.Of(jsonPath[2..]) : null;
        if (field is null)
        {
            return "the JSON is cut short or not as expected";
        }

        if (error.Message.Contains("could not be mapped", StringComparison.Ordinal))
        {
            return $"there is no setting {field}";
        }

        if (error.Message.Contains("escap", StringComparison.Ordinal))
        {
            return $"{field} has a single backslash, and in JSON backslashes must be doubled";
        }

        string? kind = error.InnerException is JsonException ? null : KindOf(error);
        return kind is null ? $"the JSON is cut short or not as expected at {field}" : $"{field} must be {kind}";
    }

    private static string? KindOf(JsonException error)
    {
        string said = $"{error.InnerException?.Message} {error.Message}";
        (string Sign, string Kind)[] kinds =
        [
            ("Int32", "a whole number"),
            ("as a number", "a number"),
            ("Double", "a number"),
            ("as a boolean", "true or false"),
            ("as a string", "text in quotation marks"),
        ];
        string? kind = Array.Find(kinds, each => said.Contains(each.Sign, StringComparison.Ordinal)).Kind;
        return error.InnerException is null && error.Message.Contains("[]", StringComparison.Ordinal)
            ? "a list in square brackets"
            : kind;
    }
}
