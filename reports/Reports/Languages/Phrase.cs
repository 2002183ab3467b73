using System.Runtime.CompilerServices;

namespace ScreeningKiosk.Reports.Languages;

/// <summary>Words that are translated when drawn. The English text, with {0} and so on for its holes, is the key.</summary>
[InterpolatedStringHandler]
internal sealed class Phrase
{
    private readonly List<(object? Value, string? Format)> holes;

    public Phrase(int literalLength, int formattedCount) => (_, holes) = (literalLength, new(formattedCount));

    public string Key { get; private set; } = "";

    public IReadOnlyList<(object? Value, string? Format)> Holes => holes;

    public static implicit operator Phrase(string english) => new(english.Length, 0) { Key = english };

    /// <summary>For an arm of a conditional, where an interpolated string would otherwise become a plain one.</summary>
    public static Phrase Of(Phrase phrase) => phrase;

    /// <summary>A user's or a device's text, which is shown as it is.</summary>
    public static Phrase Verbatim(string text) => $"{text}";

    /// <summary>Finished English from a device, the hospital or the analysis, for <see cref="Language.Translate"/>.</summary>
    public static Phrase Message(string english) => $"{new Finished(english)}";

    public void AppendLiteral(string text) => Key += text;

    public void AppendFormatted<T>(T value, string? format = null)
    {
        Key += $"{{{holes.Count}}}";
        holes.Add((value, format));
    }

    internal sealed record Finished(string English);
}
