using ScreeningKiosk.Reports.Drawing;
using SkiaSharp;

namespace ScreeningKiosk.Tests.Screens;

public class PaletteTests
{
    [Fact]
    public void TextColoursMeetWcagAa()
    {
        static double Linear(byte value) =>
            value / 255.0 is var share && share <= 0.04045 ? share / 12.92 : Math.Pow((share + 0.055) / 1.055, 2.4);
        static double Light(SKColor colour) =>
            0.2126 * Linear(colour.Red) + 0.7152 * Linear(colour.Green) + 0.0722 * Linear(colour.Blue) + 0.05;
        Assert.All(
            from ink in new[] { Palette.Ink, Palette.Muted, Palette.Accent, Palette.Good, Palette.Alert, Palette.Caution }
            from ground in new[] { Palette.White, Palette.Wash, Palette.CautionWash, Palette.AccentWash }
            select Light(ground) / Light(ink),
            contrast => Assert.True(contrast >= 4.5)
        );
    }
}
