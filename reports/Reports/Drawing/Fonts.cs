using System.Collections.Concurrent;
using System.Text;
using Avalonia.Fonts.Inter;
using Avalonia.Platform;
using SkiaSharp;

namespace ScreeningKiosk.Reports.Drawing;

/// <summary>Inter, built into the program, so that every station and every PDF looks the same, and installed fonts for other scripts.</summary>
internal static class Fonts
{
    private static readonly ConcurrentDictionary<Rune, bool> BuiltIn = new();
    private static readonly ConcurrentDictionary<Rune, SKTypeface?> Fallbacks = new();
    private static readonly Lazy<SKTypeface[]> Installed = new(() =>
        [
            .. SKFontManager
                .Default.FontFamilies.OrderBy(family => !family.Contains("Sans"))
                .ThenBy(family => family, StringComparer.Ordinal)
                .Select(family => SKFontManager.Default.MatchFamily(family))
                .OfType<SKTypeface>(),
        ]
    );

    public static SKTypeface Regular { get; } = Load("Inter-Regular");

    public static SKTypeface Bold { get; } = Load("Inter-SemiBold");

    public static bool CanDraw(string text) =>
        text.EnumerateRunes().All(rune => Rune.IsControl(rune) || IsBuiltIn(rune) || Fallback(rune) is not null);

    public static bool IsBuiltIn(Rune rune) => BuiltIn.GetOrAdd(rune, each => Has(Regular, each));

    /// <summary>An installed font for a character that Inter lacks. On Linux, Skia lists the fonts but cannot search them.</summary>
    public static SKTypeface? Fallback(Rune rune) =>
        Fallbacks.GetOrAdd(rune, each =>
            Fallbacks.Values.FirstOrDefault(face => face is not null && Has(face, each))
            ?? SKFontManager.Default.MatchCharacter(each.Value)
            ?? Installed.Value.FirstOrDefault(face => Has(face, each))
        );

    private static bool Has(SKTypeface face, Rune rune)
    {
        using var font = new SKFont(face);
        return font.ContainsGlyph(rune.Value);
    }

    private static SKTypeface Load(string name)
    {
        // Naming the type loads its assembly, which a single-file build cannot find by the URI's lower-case name.
        using Stream stream = new StandardAssetLoader().Open(
            new Uri($"avares://{typeof(InterFontCollection).Assembly.GetName().Name}/Assets/{name}.ttf")
        );
        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        using var data = SKData.CreateCopy(bytes.ToArray());
        return SKTypeface.FromData(data);
    }
}
