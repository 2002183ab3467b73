using System.Text.RegularExpressions;

namespace ScreeningKiosk.Reports.Languages;

/// <summary>A way to read the English up to <paramref name="End"/>, and its translation.</summary>
internal readonly record struct Reading(int End, string Text);

/// <summary>Finds the catalogue's templates in one finished English text. Where two fit the same words, the earlier one counts.</summary>
internal sealed partial class TemplateMatcher(string english, Language language)
{
    private readonly string plain = english.Replace('\u00A0', ' ');
    private readonly Dictionary<(string Kind, int Start), List<Reading>> known = [];

    /// <summary>The holes that no template defines. Only a number changes, and only in its decimal mark.</summary>
    public static IReadOnlyList<string> BuiltInKinds { get; } = ["n", "date", "word", "text"];

    public List<Reading> Read(string kind, int start)
    {
        if (known.TryGetValue((kind, start), out List<Reading>? readings))
        {
            return readings;
        }

        readings = [];
        foreach (Template template in Catalogue.Kinds[kind])
        {
            if (template.Pieces[0].IsHole || StandsAt(template.Pieces[0].Text, start, mayBeCapital: true))
            {
                Follow(template, 0, start, new string[template.Pieces.Length], readings);
            }
        }

        known[(kind, start)] = readings;
        return readings;
    }

    [GeneratedRegex(@"\G[-−]?[0-9]+(\.[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"\G[0-9]{4}-[0-9]{2}-[0-9]{2}")]
    private static partial Regex Date();

    /// <summary>Matches a template's pieces from <paramref name="index"/> on, in every way that the text allows.</summary>
    private void Follow(Template template, int index, int at, string[] fills, List<Reading> readings)
    {
        if (index == template.Pieces.Length)
        {
            if (!readings.Exists(reading => reading.End == at))
            {
                readings.Add(new Reading(at, template.Fill(language.Code, fills)));
            }

            return;
        }

        Piece piece = template.Pieces[index];
        if (!piece.IsHole)
        {
            if (StandsAt(piece.Text, at, mayBeCapital: index == 0))
            {
                Follow(template, index + 1, at + piece.Text.Length, fills, readings);
            }

            return;
        }

        foreach (Reading fill in piece.IsOptional ? OptionalFills(piece.Text, at) : Fills(piece.Text, at))
        {
            fills[index] = fill.Text;
            Follow(template, index + 1, fill.End, fills, readings);
        }
    }

    private bool StandsAt(string words, int at, bool mayBeCapital)
    {
        if (at + words.Length > plain.Length)
        {
            return false;
        }

        bool beginsAlike = plain[at] == words[0] || (mayBeCapital && plain[at] == char.ToUpperInvariant(words[0]));
        return beginsAlike && plain.AsSpan(at + 1).StartsWith(words.AsSpan(1), StringComparison.Ordinal);
    }

    private IEnumerable<Reading> OptionalFills(string kind, int at)
    {
        var nothing = new Reading(at, "");
        if (at == plain.Length)
        {
            return [nothing];
        }

        return Fills(kind, plain[at] == ' ' ? at + 1 : at).Append(nothing);
    }

    private IEnumerable<Reading> Fills(string kind, int at) =>
        kind switch
        {
            "n" => Found(Number(), at).Select(number => number with { Text = number.Text.Replace(".", language.DecimalMark) }),
            "date" => Found(Date(), at),
            "word" => Untouched(at, mayHoldSpaces: false),
            "text" => Untouched(at, mayHoldSpaces: true),
            _ => Read(kind, at),
        };

    private Reading[] Found(Regex pattern, int at) =>
        pattern.Match(plain, at) is { Success: true } match ? [new Reading(at + match.Length, match.Value)] : [];

    /// <summary>A name, an address or somebody else's words, of every length up to a limit that bounds the work.</summary>
    private IEnumerable<Reading> Untouched(int at, bool mayHoldSpaces)
    {
        const int longest = 400;
        for (int end = at + 1; end <= Math.Min(plain.Length, at + longest); end++)
        {
            if (plain[end - 1] == ' ' && !mayHoldSpaces)
            {
                yield break;
            }

            if (end == plain.Length || !char.IsLetterOrDigit(plain[end]))
            {
                yield return new Reading(end, english[at..end]);
            }
        }
    }
}
