using System.Collections.Concurrent;
using System.Globalization;

namespace ScreeningKiosk.Reports.Languages;

/// <summary>English, or a translation from the JSON file of the same name beside this class.</summary>
internal sealed class Language
{
    private readonly NumberFormatInfo numbers;
    private readonly ConcurrentDictionary<string, bool> untranslated = new();

    private Language(string code, string englishName, string ownName, string decimalMark)
    {
        Code = code;
        EnglishName = englishName;
        OwnName = ownName;
        numbers = new NumberFormatInfo { NumberDecimalSeparator = decimalMark };
        using Stream? file = typeof(Language).Assembly.GetManifestResourceStream(typeof(Language), $"{englishName}.json");
        using StreamReader? reader = file is null ? null : new StreamReader(file);
        Translations = reader is null ? [] : Json.Read<Dictionary<string, string>>(reader.ReadToEnd());
    }

    public static Language English { get; } = new("en", "English", "English", ".");

    public static IReadOnlyList<Language> All { get; } =
    [English, new("es", "Spanish", "Español", ","), new("de", "German", "Deutsch", ",")];

    public static Phrase NotReviewed => "The wording has not yet been clinically reviewed.";

    private static Dictionary<string, Language> ByCode { get; } = All.ToDictionary(language => language.Code);

    public string Code { get; }

    public string EnglishName { get; }

    public string OwnName { get; }

    public IReadOnlyDictionary<string, string> Translations { get; }

    /// <summary>The phrases that had to be shown in English so far.</summary>
    public IEnumerable<string> Untranslated => untranslated.Keys;

    public static Language Of(string? code) => ByCode.GetValueOrDefault(code ?? "", English);

    public string Say(Phrase phrase)
    {
        if (!Translations.TryGetValue(phrase.Key, out string? text))
        {
            text = phrase.Key;
            if (this != English && text.Any(char.IsLetter))
            {
                untranslated.TryAdd(text, true);
            }
        }

        return phrase.Holes.Count == 0 ? text : string.Format(numbers, text, [.. phrase.Holes.Select(Fill)]);
    }

    private object? Fill((object? Value, string? Format) hole) =>
        hole.Value switch
        {
            Phrase inner => Say(inner),
            IFormattable number => number.ToString(hole.Format, numbers),
            _ => hole.Value,
        };
}
