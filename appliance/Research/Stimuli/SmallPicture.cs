using ScreeningKiosk.Reports.Drawing;
using SkiaSharp;

namespace ScreeningKiosk.Research.Stimuli;

/// <summary>A picture as SIFT gets it: grey and shrunk, with a byte for each pixel so that a whole folder fits in memory.</summary>
internal sealed record SmallPicture(int Width, int Height, byte[] Greys)
{
    // Ours: detail that is finer than this is hardly seen at 8.3°.
    public const int LongestSidePx = 256;

    // What is transparent becomes the paper's 53% grey.
    private static readonly SKColor Backdrop = new(135, 135, 135);

    public bool IsBlank => Greys.Min() == Greys.Max();

    public static SmallPicture Read(string path)
    {
        using SKBitmap small = PictureDecoder.Read(path, LongestSidePx, Backdrop);
        ReadOnlySpan<byte> rgba = small.GetPixelSpan();
        byte[] greys = new byte[small.Width * small.Height];
        for (int i = 0; i < greys.Length; i++)
        {
            // The luma of ITU-R BT.601.
            greys[i] = (byte)Math.Round(0.299 * rgba[4 * i] + 0.587 * rgba[4 * i + 1] + 0.114 * rgba[4 * i + 2]);
        }

        return new SmallPicture(small.Width, small.Height, greys);
    }

    public GreyImage ToImage()
    {
        var image = new GreyImage(Width, Height);
        for (int i = 0; i < Greys.Length; i++)
        {
            image.Pixels[i] = Greys[i] / 255f;
        }

        return image;
    }
}
