using SkiaSharp;

namespace ScreeningKiosk.Reports.Drawing;

/// <summary>The product's colours. Those used for text have a contrast of at least 4.5:1 on white and on <see cref="Wash"/>.</summary>
internal static class Palette
{
    public static readonly SKColor White = SKColors.White;
    public static readonly SKColor Ink = new(0x17, 0x21, 0x2B);
    public static readonly SKColor Muted = new(0x52, 0x5E, 0x6B);
    public static readonly SKColor Rule = new(0xC5, 0xCD, 0xD5);
    public static readonly SKColor Wash = new(0xF1, 0xF4, 0xF7);
    public static readonly SKColor Accent = new(0x0F, 0x5A, 0x9C);
    public static readonly SKColor AccentWash = new(0xDA, 0xE9, 0xF7);
    public static readonly SKColor Navy = new(0x0E, 0x2A, 0x47);
    public static readonly SKColor NavyLight = new(0x27, 0x48, 0x6B);
    public static readonly SKColor GoodWash = new(0xDF, 0xF2, 0xE7);
    public static readonly SKColor AlertWash = new(0xFD, 0xEC, 0xEC);
    public static readonly SKColor Good = new(0x1B, 0x70, 0x48);
    public static readonly SKColor Alert = new(0xC0, 0x1F, 0x1F);
    public static readonly SKColor Caution = new(0x7A, 0x4B, 0x00);
    public static readonly SKColor CautionWash = new(0xFF, 0xF1, 0xCC);
    public static readonly SKColor Gold = new(0xC9, 0x92, 0x14);
}
