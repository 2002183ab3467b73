using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Screens;
using SkiaSharp;

namespace ScreeningKiosk.Tests.Screens;

/// <summary>Judges a rendered frame: text that is cut off, tiny, faint or on other text, and controls too small to touch.</summary>
internal static class ScreenFlaws
{
    private const double WcagAa = 4.5;
    private const double LeastTouchPx = 44;

    private static readonly double[] Linear =
    [
        .. Enumerable
            .Range(0, 256)
            .Select(value => value / 255.0)
            .Select(share => share <= 0.04045 ? share / 12.92 : Math.Pow((share + 0.055) / 1.055, 2.4)),
    ];

    public static double Contrast(SKColor one, SKColor other) => Math.Max(Light(one) / Light(other), Light(other) / Light(one));

    public static IEnumerable<string> Of(List<(string Text, SKRect Place)> texts, Ui ui, SKPixmap pixels)
    {
        var display = SKRect.Create(pixels.Width, pixels.Height);
        foreach (var (index, (text, place)) in texts.Index())
        {
            if (!display.Contains(place) || place.Height < pixels.Width * 11.5 / 1280)
            {
                yield return $"cut off or tiny: {text}";
            }
            else if (text.Any(char.IsLetterOrDigit) && ContrastIn(place, pixels) is < WcagAa and var contrast)
            {
                yield return $"a contrast of {contrast:0.0}: {text}";
            }

            foreach (var other in texts.Take(index).Where(each => each.Place.IntersectsWith(place)))
            {
                yield return $"{text} lies on {other.Text}";
            }
        }

        var pxPerUnit = pixels.Width / ui.Display.Width;
        foreach (var box in ui.Focus.Targets.Where(IsTooSmall))
        {
            yield return $"too small to touch: {box}";
        }

        bool IsTooSmall(Box box) =>
            Math.Min(box.Width, box.Height) is var side
            && (side * pxPerUnit < LeastTouchPx || side * ui.MmPerUnit < Buttons.FingerMm);
    }

    private static double Light(SKColor colour) =>
        0.2126 * Linear[colour.Red] + 0.7152 * Linear[colour.Green] + 0.0722 * Linear[colour.Blue] + 0.05;

    /// <summary>Between the lightest and the darkest pixel at the start of the text, as rendered.</summary>
    private static double ContrastIn(SKRect place, SKPixmap pixels)
    {
        var bytes = pixels.GetPixelSpan();
        var red = pixels.ColorType == SKColorType.Bgra8888 ? 2 : 0;
        var (lightest, darkest) = (0.0, 2.0);
        var step = 1 + (int)place.Height / 12;
        for (var y = (int)place.Top + 1; y < (int)place.Bottom; y += step)
        {
            for (var x = (int)place.Left; x < (int)Math.Min(place.Right, place.Left + 5 * place.Height); x++)
            {
                var at = y * pixels.RowBytes + 4 * x;
                var light =
                    0.2126 * Linear[bytes[at + red]]
                    + 0.7152 * Linear[bytes[at + 1]]
                    + 0.0722 * Linear[bytes[at + 2 - red]]
                    + 0.05;
                lightest = Math.Max(lightest, light);
                darkest = Math.Min(darkest, light);
            }
        }

        return lightest / darkest;
    }
}
