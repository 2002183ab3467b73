using System.Text.RegularExpressions;

namespace ScreeningKiosk.Reports.Languages;

/// <summary>A run of plain words, or a hole that names the kind of words that fill it.</summary>
/// <param name="Place">For a hole, how many of its kind come before it. They keep their order in every language.</param>
internal sealed record Piece(string Text, bool IsHole = false, bool IsOptional = false, int Place = 0);

/// <summary>One entry of the catalogue: English words with holes, and the same in each other language.</summary>
internal sealed partial class Template(string english, IReadOnlyDictionary<string, string> translations)
{
    public string English => english;

    /// <summary>By the language's code.</summary>
    public IReadOnlyDictionary<string, string> Translations => translations;

    public Piece[] Pieces { get; } = Split(english);

    public static Piece[] Split(string text)
    {
        var pieces = new List<Piece>();
        foreach (Match match in HoleOrWords().Matches(text))
        {
            if (match.Groups["kind"] is { Success: true, Value: var kind })
            {
                int place = pieces.Count(piece => piece.IsHole && piece.Text == kind);
                pieces.Add(new Piece(kind, IsHole: true, match.Groups["optional"].Success, place));
            }
            else
            {
                pieces.Add(new Piece(match.Value));
            }
        }

        return [.. pieces];
    }

    /// <summary>An optional part brings its own space, unless it begins with a mark that takes none.</summary>
    public static bool TakesNoSpace(char first) => first is ',' or ';' or ':';

    /// <param name="fills">For each of the English pieces, its translation.</param>
    public string Fill(string code, string[] fills)
    {
        string Filled(Piece piece)
        {
            if (!piece.IsHole)
            {
                return piece.Text.Replace('~', '\u00A0');
            }

            string fill = fills[Array.IndexOf(Pieces, piece)];
            bool needsSpace = piece.IsOptional && fill.Length > 0 && !TakesNoSpace(fill[0]);
            return needsSpace ? $" {fill}" : fill;
        }

        return string.Concat(Split(translations[code]).Select(Filled));
    }

    [GeneratedRegex(@"\{(?<kind>[a-z-]+)(?<optional>\?)?\}|[^{]+")]
    private static partial Regex HoleOrWords();
}
