using ScreeningKiosk.Reports.Drawing;

namespace ScreeningKiosk.Screens;

/// <summary>The spacing that the technician's screens share, in units of the stage. A unit is 1.3 mm on a 24-inch screen.</summary>
internal static class Grid
{
    public const double Gap = 4;
    public const double Corner = 3;
    public const double Hairline = 0.35;

    /// <summary>The least side of anything that can be touched: 44 pixels on the smallest display, 19 mm on the usual one.</summary>
    public const double Touch = 14;

    public const double BarBottom = 19;
    public const double FooterTop = 191;

    public static readonly Box Heading = new(20, 23, 360, 13);
    public static readonly Box Content = new(20, 41, 360, 145);
    public static readonly Box Footer = new(20, 196, 360, 23);
}
