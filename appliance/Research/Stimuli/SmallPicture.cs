using SkiaSharp;

namespace ScreeningKiosk.Research.Stimuli;

/// <summary>A picture as SIFT gets it: grey and shrunk, with a byte for each pixel so that a whole folder fits in memory.</summary>
internal sealed record SmallPicture(int Width, int Height, byte[] Greys)
{
    // Ours: detail that is finer than this is hardly seen at 8.3°.
    public const int LongestSidePx = 256;

    // As many as the display takes.
    private const long MostPixels = 50_000_000;

    // What is transparent becomes the paper's 53% grey.
    private static readonly SKColor Backdrop = new(135, 135, 135);
    private static readonly SKSamplingOptions Smooth = new(SKFilterMode.Linear, SKMipmapMode.Linear);

    public bool IsBlank => Greys.Min() == Greys.Max();

    /// <summary>Reads only the header, and so refuses a foreign or huge file at once.</summary>
    public static void Check(string path) => Open(path).Dispose();

    public static SmallPicture Read(string path)
    {
        using SKCodec codec = Open(path);
        using SKBitmap whole = Decode(codec, path);
        double scale = Math.Min(1, (double)LongestSidePx / Math.Max(whole.Width, whole.Height));
        int width = Math.Max(1, (int)Math.Round(whole.Width * scale));
        int height = Math.Max(1, (int)Math.Round(whole.Height * scale));
        using var small = new SKBitmap(width, height, SKColorType.Rgba8888, SKAlphaType.Premul);
        using var canvas = new SKCanvas(small);
        using var image = SKImage.FromBitmap(whole);
        canvas.Clear(Backdrop);
        canvas.DrawImage(image, new SKRect(0, 0, width, height), Smooth);

        ReadOnlySpan<byte> rgba = small.GetPixelSpan();
        byte[] greys = new byte[width * height];
        for (int i = 0; i < greys.Length; i++)
        {
            // The luma of ITU-R BT.601.
            greys[i] = (byte)Math.Round(0.299 * rgba[4 * i] + 0.587 * rgba[4 * i + 1] + 0.114 * rgba[4 * i + 2]);
        }

        return new SmallPicture(width, height, greys);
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

    private static SKCodec Open(string path)
    {
        SKCodec codec = SKCodec.Create(path)
            ?? throw new BadInputException(path, "this cannot be read as a picture", "Save it as a PNG or JPEG, or take it out");
        SKSizeI size = codec.Info.Size;
        if ((long)size.Width * size.Height > MostPixels)
        {
            codec.Dispose();
            throw new BadInputException(
                path,
                $"it has {size.Width} × {size.Height} pixels",
                "Shrink it to 50 megapixels or less"
            );
        }

        return codec;
    }

    private static SKBitmap Decode(SKCodec codec, string path)
    {
        // A JPEG decodes much faster at a fraction of its size.
        float enough = Math.Min(1, 2f * LongestSidePx / Math.Max(codec.Info.Width, codec.Info.Height));
        SKSizeI size = codec.GetScaledDimensions(enough);
        var bitmap = new SKBitmap(size.Width, size.Height, SKColorType.Rgba8888, SKAlphaType.Premul);
        if (codec.GetPixels(bitmap.Info, bitmap.GetPixels()) != SKCodecResult.Success)
        {
            bitmap.Dispose();
            throw new BadInputException(path, "this picture is damaged or cut short", "Copy it again, or take it out");
        }

        bitmap.SetImmutable();
        return bitmap;
    }
}
