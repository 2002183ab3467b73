using System.Text;

namespace ScreeningKiosk.Exchange.Text;

/// <summary>A table's header row. Names are compared by their letters and digits alone, so "Time (ms)" is time_ms.</summary>
internal sealed record Header(string[] Names, char Separator, int Line)
{
    private const int MostTitleRows = 100;
    private static readonly char[] Separators = [',', ';', '\t', '|'];

    /// <summary>The lines above it.</summary>
    public IReadOnlyList<string> Titles { get; init; } = [];

    public string[] Keys { get; } = Array.ConvertAll(Names, KeyOf);

    public static string KeyOf(string name) =>
        WithoutAccents(string.Concat(name.Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant)));

    /// <summary>For the small letters of German and Spanish, whose accents exports often drop.</summary>
    public static string WithoutAccents(string text) =>
        string.Concat(text.Select(letter => "áéíóúäöüñº".IndexOf(letter) is >= 0 and var index ? "aeiouaouno"[index] : letter));

    /// <summary>The first row of several fields whose keys are accepted; null if none is near the top.</summary>
    public static Header? Find(TextReader reader, Func<string[], bool> accepts)
    {
        List<string> titles = [];
        for (int line = 1; line <= MostTitleRows && reader.ReadLine() is { } text; line++)
        {
            if (
                Separators
                    .Select(separator => new Header(Split(text, separator), separator, line))
                    .Where(header => header.Names.Length > 1 && accepts(header.Keys))
                    .MaxBy(header => header.Names.Length) is
                { } found
            )
            {
                return found with { Titles = titles };
            }

            titles.Add(text);
        }

        return null;
    }

    private static string[] Split(string line, char separator)
    {
        List<string> names = [];
        var name = new StringBuilder();
        bool isQuoted = false;
        foreach (char c in line)
        {
            isQuoted ^= c == '"';
            if (c == separator && !isQuoted)
            {
                names.Add(name.ToString().Trim());
                name.Clear();
            }
            else if (c is not ('"' or '\uFEFF'))
            {
                name.Append(c);
            }
        }

        names.Add(name.ToString().Trim());
        return [.. names.Take(names.FindLastIndex(each => each.Length > 0) + 1)];
    }
}
