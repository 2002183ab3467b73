using SkiaSharp;

namespace ScreeningKiosk.Reports.Drawing;

/// <summary>Turns lines of text into glyphs, and remembers them, since a screen shows the same lines in every frame.</summary>
internal sealed class Typesetter : IDisposable
{
    private const int MostRemembered = 2048;

    private readonly Dictionary<(string, double, bool), double> widths = [];
    private readonly Dictionary<(string, double, bool), SKTextBlob?> blobs = [];
    private readonly Dictionary<SKTypeface, FontSubset> subsets = [];
    private readonly SKFont font = new()
    {
        Subpixel = true,
        LinearMetrics = true,
        Hinting = SKFontHinting.None,
    };

    public double Width(string text, TextStyle style)
    {
        if (!widths.TryGetValue((text, style.Size, style.Bold), out double width))
        {
            Prepare(style);
            widths[(text, style.Size, style.Bold)] = width = ShapedText.IsNeededFor(text)
                ? new ShapedText(text, font.Typeface).Width(style.Size)
                : font.MeasureText(text);
        }

        return width;
    }

    /// <summary>Good until the next call. Null if there is nothing to draw.</summary>
    public SKTextBlob? Glyphs(string text, TextStyle style)
    {
        if (!blobs.TryGetValue((text, style.Size, style.Bold), out SKTextBlob? blob))
        {
            Prepare(style);
            blobs[(text, style.Size, style.Bold)] = blob = ShapedText.IsNeededFor(text)
                ? new ShapedText(text, font.Typeface).Glyphs(font, subsets)
                : SKTextBlob.Create(text, font);
        }

        return blob;
    }

    /// <summary>From now on, installed fonts have only the glyphs drawn so far. False if that changes nothing.</summary>
    public bool CutInstalledFonts()
    {
        bool isAnyCut = false;
        foreach (FontSubset subset in subsets.Values)
        {
            isAnyCut |= subset.Cut();
        }

        Forget();
        return isAnyCut;
    }

    public void Dispose()
    {
        Forget();
        font.Dispose();
    }

    private void Prepare(TextStyle style)
    {
        font.Typeface = style.Bold ? Fonts.Bold : Fonts.Regular;
        font.Size = (float)style.Size;
        if (widths.Count + blobs.Count >= MostRemembered)
        {
            Forget();
        }
    }

    private void Forget()
    {
        foreach (SKTextBlob? blob in blobs.Values)
        {
            blob?.Dispose();
        }

        blobs.Clear();
        widths.Clear();
    }
}
