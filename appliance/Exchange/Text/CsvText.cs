namespace ScreeningKiosk.Exchange.Text;

/// <summary>Text in a CSV field that stays text, also in a spreadsheet.</summary>
internal static class CsvText
{
    public static string Field(string text)
    {
        string guarded = Guard(text);
        return guarded.Any(",;\t\"\r\n".Contains) ? $"\"{guarded.Replace("\"", "\"\"")}\"" : guarded;
    }

    /// <summary>A leading apostrophe keeps a spreadsheet from taking the text for a formula.</summary>
    public static string Guard(string text) => NeedsGuard(text) ? "'" + text : text;

    public static string Unguard(string field) => field is ['\'', ..] && NeedsGuard(field[1..]) ? field[1..] : field;

    private static bool NeedsGuard(string text) => text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\'', ..];
}
