using ScreeningKiosk.Reports.Drawing;
using SkiaSharp;

namespace ScreeningKiosk.Tests.Reports;

public sealed class PictureDecoderTests : IDisposable
{
    private readonly TempFolder folder = new();

    public static TheoryData<int> Orientations => [.. Enumerable.Range(1, 8)];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Orientations))]
    public void APhotographIsTurnedAsImageMagickTurnsIt(int orientation)
    {
        using var stored = new SKBitmap(64, 32);
        stored.Erase(SKColors.White);
        stored.Erase(SKColors.Black, new SKRectI(0, 0, 16, 16));
        var jpeg = stored.Encode(SKEncodedImageFormat.Jpeg, 100).ToArray();
        var exif = Convert.FromHexString($"FFE100224578696600004D4D002A0000000800010112000300000001000{orientation}000000000000");
        var path = folder.Write("photo.jpg", [.. jpeg[..2], .. exif, .. jpeg[2..]]);
        Tool.Run("convert", [path, "-auto-orient", folder["upright.png"]]).Succeeded();

        using var expected = SKBitmap.Decode(folder["upright.png"]);
        using var found = PictureDecoder.Read(path, 100, SKColors.Transparent);

        Assert.Equal(orientation > 4 ? 32 : 64, found.Width);
        Assert.Equal(expected.Pixels.Select(pixel => pixel.Red > 128), found.Pixels.Select(pixel => pixel.Red > 128));
    }
}
