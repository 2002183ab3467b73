namespace ScreeningKiosk.Reports.Printing;

/// <summary>A kind of pixel of PWG 5102.4.</summary>
/// <param name="ColourSpace">Its number in a page's header.</param>
internal sealed record RasterType(string Keyword, int ColourSpace, int Channels, int BitsPerChannel)
{
    public static RasterType Colour { get; } = new("srgb_8", ColourSpace: 19, Channels: 3, BitsPerChannel: 8);

    public static RasterType Grey { get; } = new("sgray_8", ColourSpace: 18, Channels: 1, BitsPerChannel: 8);

    public static RasterType Black { get; } = new("black_1", ColourSpace: 3, Channels: 1, BitsPerChannel: 1);

    public static IReadOnlyList<RasterType> BestFirst { get; } = [Colour, Grey, Black];

    public int BytesPerLine(int width) => (width * Channels * BitsPerChannel + 7) / 8;
}
