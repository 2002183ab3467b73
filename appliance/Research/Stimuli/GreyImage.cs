using static ScreeningKiosk.Research.Convolution;

namespace ScreeningKiosk.Research.Stimuli;

/// <summary>Brightness from 0 to 1, row by row from the top.</summary>
internal sealed class GreyImage(int width, int height)
{
    // The Gaussian is cut off at this many standard deviations.
    private const double KernelReach = 4;

    public int Width { get; } = width;

    public int Height { get; } = height;

    public float[] Pixels { get; } = new float[width * height];

    public float this[int x, int y] => Pixels[y * Width + x];

    /// <summary>Twice the size, by linear interpolation. Pixel x of the result lies at x / 2 − 0.25 of this image.</summary>
    public GreyImage Doubled()
    {
        var result = new GreyImage(2 * Width, 2 * Height);
        for (int y = 0; y < result.Height; y++)
        {
            int nearY = y / 2;
            int farY = SecondNearest(y, Height);
            for (int x = 0; x < result.Width; x++)
            {
                int nearX = x / 2;
                int farX = SecondNearest(x, Width);
                float sum = 9 * this[nearX, nearY] + 3 * this[farX, nearY] + 3 * this[nearX, farY] + this[farX, farY];
                result.Pixels[y * result.Width + x] = sum / 16;
            }
        }

        return result;
    }

    /// <summary>Every second pixel of every second row.</summary>
    public GreyImage Halved()
    {
        var result = new GreyImage(Width / 2, Height / 2);
        for (int y = 0; y < result.Height; y++)
        {
            for (int x = 0; x < result.Width; x++)
            {
                result.Pixels[y * result.Width + x] = this[2 * x, 2 * y];
            }
        }

        return result;
    }

    /// <summary>A Gaussian blur, with the image mirrored at its edges.</summary>
    public GreyImage Blurred(double sigma)
    {
        int reach = (int)Math.Round(KernelReach * sigma);
        float[] kernel = Gaussian(sigma, reach);
        var result = new GreyImage(Width, Height);
        float[] padded = new float[Width + 2 * reach];
        for (int y = 0; y < Height; y++)
        {
            Span<float> row = padded.AsSpan(reach, Width);
            row.Clear();
            for (int tap = 0; tap < kernel.Length; tap++)
            {
                AddScaled(row, Row(Mirrored(y + tap - reach, Height)), kernel[tap]);
            }

            for (int step = 1; step <= reach; step++)
            {
                padded[reach - step] = row[Mirrored(-step, Width)];
                padded[reach + Width - 1 + step] = row[Mirrored(Width - 1 + step, Width)];
            }

            for (int tap = 0; tap < kernel.Length; tap++)
            {
                AddScaled(result.Row(y), padded.AsSpan(tap, Width), kernel[tap]);
            }
        }

        return result;
    }

    private static int SecondNearest(int doubled, int length)
    {
        int side = doubled % 2 == 0 ? -1 : 1;
        return Math.Clamp(doubled / 2 + side, 0, length - 1);
    }

    private Span<float> Row(int y) => Pixels.AsSpan(y * Width, Width);
}
