using System.Numerics.Tensors;

namespace ScreeningKiosk.Research.NeglectModel;

internal enum Feature
{
    Red,
    Green,
    Vertical,
    Horizontal,
}

/// <summary>
/// Retina and V1, from pixels to what each V4 cell receives. They only feed forward and treat all places alike, so they
/// run once for a scene, and a fixation takes a window of the result. All sizes are ours.
/// </summary>
internal sealed class EarlyVision
{
    /// <summary>The spacing of V4 and parietal cells.</summary>
    public const int CellPx = 22;

    private const int CentrePx = 1;
    private const int SurroundPx = 7;
    private const int ElongationPx = 9;
    private const int PoolPx = 14;

    private readonly int width;
    private readonly int height;
    private readonly float[] coloured;

    public EarlyVision(int[] pixels, int width, int height)
    {
        this.width = width;
        this.height = height;
        Columns = width / CellPx;
        Rows = height / CellPx;
        float[] Channel(int shift) => Array.ConvertAll(pixels, pixel => ((pixel >> shift) & 0xFF) / 255f);
        float[] red = Channel(16);
        float[] green = Channel(8);
        float[] blue = Channel(0);

        // Broad-band cells, on- and off-centre together. Single-opponent cells set one cone's centre against the other's.
        float[] light = Map(Map(red, green, (r, g) => r + g), blue, (sum, b) => (sum + b) / 3);
        float[] contrast = Map(Blur(light, CentrePx, CentrePx), Blur(light, SurroundPx, SurroundPx), (centre, surround) =>
            Math.Abs(centre - surround)
        );
        float[] opponent = Map(Blur(red, CentrePx, CentrePx), Blur(green, CentrePx + 1, CentrePx + 1), (r, g) => r - g);

        // Simple cells sum along a line, and inhibit those at right angles. Double-opponent cells answer to a patch of colour.
        float[] upright = Blur(contrast, 0, ElongationPx);
        float[] lying = Blur(contrast, ElongationPx, 0);
        float[] patch = Map(opponent, Blur(opponent, 2 * SurroundPx, 2 * SurroundPx), (centre, surround) =>
            centre * (centre - surround) > 0 ? centre - surround : 0
        );
        Maps =
        [
            Pool(Array.ConvertAll(patch, value => Math.Max(0, value))),
            Pool(Array.ConvertAll(patch, value => Math.Max(0, -value))),
            .. Rivals(
                Pool(Map(upright, lying, (a, b) => Math.Max(0, a * a - b * b))),
                Pool(Map(lying, upright, (a, b) => Math.Max(0, a * a - b * b)))
            ),
        ];
        Array.ForEach(Maps, map => TensorPrimitives.Divide(map, Math.Max(1e-3f, TensorPrimitives.Max(map)), map));
        coloured = Sample(Blur(Map(red, green, (r, g) => Math.Abs(r - g) > 0.2 ? 1 : 0), CellPx / 2, CellPx / 2));
    }

    public int Columns { get; }

    public int Rows { get; }

    /// <summary>By <see cref="Feature"/>, a value from 0 to 1 for each cell, row by row from the top.</summary>
    public float[][] Maps { get; }

    /// <summary>The usual distance between stimuli around a cell, in cells, from how much of the picture there is coloured.</summary>
    public double SpacingAt(double column, double row)
    {
        const int reach = 7;
        double sum = 0;
        int count = 0;
        for (int y = Math.Max(0, (int)row - reach); y <= Math.Min(Rows - 1, row + reach); y++)
        {
            for (int x = Math.Max(0, (int)column - reach); x <= Math.Min(Columns - 1, column + reach); x++)
            {
                sum = sum + coloured[y * Columns + x];
                count = count + 1;
            }
        }

        return Math.Min(2 * reach, Math.Sqrt(BarScene.BarLengthPx * BarScene.BarWidthPx * count / sum) / CellPx);
    }

    private static float[] Map(float[] a, float[] b, Func<float, float, float> combine)
    {
        float[] result = new float[a.Length];
        for (int i = 0; i < a.Length; i++)
        {
            result[i] = combine(a[i], b[i]);
        }

        return result;
    }

    /// <summary>A bar's ends look a little like the other orientation.</summary>
    private static float[][] Rivals(float[] a, float[] b) =>
        [Map(a, b, (own, other) => Math.Max(0, own - other)), Map(b, a, (own, other) => Math.Max(0, own - other))];

    private float[] Pool(float[] image) => Sample(Blur(Blur(image, PoolPx, PoolPx), PoolPx, PoolPx));

    /// <summary>A cell's centre lies between four pixels.</summary>
    private float[] Sample(float[] image) =>
        [
            .. from row in Enumerable.Range(0, Rows)
            from column in Enumerable.Range(0, Columns)
            let at = (row * CellPx + CellPx / 2) * width + column * CellPx + CellPx / 2
            select (image[at] + image[at - 1] + image[at - width] + image[at - width - 1]) / 4,
        ];

    /// <summary>The mean over a box, with the picture's edge carried on outwards.</summary>
    private float[] Blur(float[] image, int acrossPx, int downPx)
    {
        float[] result = new float[image.Length];
        float[] sums = new float[width];
        float[] padded = new float[width + 2 * acrossPx + 1];
        Span<float> Row(int y) => image.AsSpan(Math.Clamp(y, 0, height - 1) * width, width);
        for (int y = -downPx - 1; y < downPx; y++)
        {
            TensorPrimitives.Add(sums, Row(y), sums);
        }

        float share = 1f / ((2 * acrossPx + 1) * (2 * downPx + 1));
        for (int y = 0; y < height; y++)
        {
            TensorPrimitives.Add(sums, Row(y + downPx), sums);
            TensorPrimitives.Subtract(sums, Row(y - downPx - 1), sums);
            padded.AsSpan(..(acrossPx + 1)).Fill(sums[0]);
            padded.AsSpan(^acrossPx..).Fill(sums[^1]);
            sums.CopyTo(padded, acrossPx + 1);
            float sum = TensorPrimitives.Sum<float>(padded.AsSpan(0, 2 * acrossPx + 1));
            for (int x = 0; x < width; x++)
            {
                result[y * width + x] = share * (sum += padded[x + 2 * acrossPx + 1] - padded[x]);
            }
        }

        return result;
    }
}
