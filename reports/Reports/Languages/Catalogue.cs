namespace ScreeningKiosk.Reports.Languages;

/// <summary>The templates in the folder Catalogue, by their kind. docs/report.md describes the files.</summary>
internal static class Catalogue
{
    /// <summary>The kind that can stand alone: a sentence without its full stop, a heading or a table's cell.</summary>
    public const string Sentence = "sentence";

    // An English station never reads the files, and no station reads them at its start.
    private static readonly Lazy<ILookup<string, Template>> Loaded = new(Load);

    public static ILookup<string, Template> Kinds => Loaded.Value;

    private static ILookup<string, Template> Load() =>
        typeof(Catalogue)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.Contains(".Catalogue.", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .SelectMany(Read)
            .ToLookup(entry => entry.Kind, entry => entry.Template);

    private static IEnumerable<(string Kind, Template Template)> Read(string resource)
    {
        using var reader = new StreamReader(typeof(Catalogue).Assembly.GetManifestResourceStream(resource)!);
        string kind = Sentence;
        Dictionary<string, string> translations = [];
        while (reader.ReadLine() is { } line)
        {
            if (line.StartsWith('['))
            {
                kind = line[1..^1];
            }
            else if (line.StartsWith("en: ", StringComparison.Ordinal))
            {
                translations = [];
                yield return (kind, new Template(line[4..], translations));
            }
            else if (line.Length > 0 && !line.StartsWith('#'))
            {
                translations.Add(line[..2], line[4..]);
            }
        }
    }
}
