namespace ScreeningKiosk.Exchange.Text;

/// <summary>Text in a CSV field that stays text, also in a spreadsheet.</summary>
internal static class CsvText
{
    public static string Field(string text) => Quoted(Guard(text));

    public static string Quoted(string text) => text.Any(",;\t\"\r\n".Contains) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;

    /// <summary>A leading apostrophe keeps a spreadsheet from taking the text for a formula.</summary>
    public static string Guard(string text) => NeedsGuard(text) ? "'" + text : text;

    public static string Unguard(string field) => field is ['\'', ..] && NeedsGuard(field[1..]) ? field[1..] : field;

    private static bool NeedsGuard(string text) => text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\'', ..];
}
