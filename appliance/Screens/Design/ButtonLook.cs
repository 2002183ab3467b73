using ScreeningKiosk.Reports.Drawing;
using SkiaSharp;

namespace ScreeningKiosk.Screens;

/// <summary>The colours of one kind of button.</summary>
internal sealed record ButtonLook(SKColor Ground, SKColor Held, SKColor Edge, SKColor Text)
{
    /// <summary>The usual next step. A screen has at most one.</summary>
    public static ButtonLook Primary { get; } = new(Palette.Accent, Palette.Navy, Palette.Accent, Palette.White);

    public static ButtonLook Secondary { get; } = new(Palette.White, Palette.AccentWash, Palette.Accent, Palette.Accent);

    public static ButtonLook Dangerous { get; } = new(Palette.White, Palette.AlertWash, Palette.Alert, Palette.Alert);

    /// <summary>The last step of something dangerous.</summary>
    public static ButtonLook Final { get; } = new(Palette.Alert, Palette.Ink, Palette.Alert, Palette.White);

    public static ButtonLook Disabled { get; } = new(Palette.Wash, Palette.Wash, Palette.Rule, Palette.Muted);

    /// <summary>A key, a row, or an answer that is not chosen.</summary>
    public static ButtonLook Plain { get; } = new(Palette.White, Palette.AccentWash, Palette.Rule, Palette.Ink);

    public static ButtonLook Chosen { get; } = new(Palette.AccentWash, Palette.AccentWash, Palette.Accent, Palette.Accent);

    public static ButtonLook OnBar { get; } = new(Palette.NavyLight, Palette.Accent, Palette.NavyLight, Palette.White);
}
