namespace ScreeningKiosk.Analysis;

/// <summary>Pieces of the sentences in notes and findings.</summary>
internal static class Words
{
    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    public static string Of(Side side) => side == Side.Left ? "left" : "right";

    /// <summary>With no-break spaces.</summary>
    public static string P(double p) => p < 0.001 ? "p\u00A0<\u00A00.001" : $"p\u00A0=\u00A0{p:0.000}";

    public static string Range(int[] interval) => interval[0] == interval[1] ? $"{interval[0]}" : $"{interval[0]}–{interval[1]}";

    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>Sentences in a row, with those that are null or empty left out.</summary>
    public static string Join(params IEnumerable<string?> sentences) =>
        string.Join(' ', sentences.Where(each => !string.IsNullOrEmpty(each)));
}
