namespace ScreeningKiosk.Research.NeglectModel;

/// <param name="X">In pixels right of the scene's centre.</param>
/// <param name="Y">In pixels above it.</param>
internal sealed record Bar(double X, double Y, bool HasTargetColour, bool IsUpright);

/// <summary>A display of bars. The model sees only its pixels; the list serves to score where it looked.</summary>
internal sealed record BarScene(int WidthPx, int HeightPx, IReadOnlyList<Bar> Bars)
{
    public const int BarLengthPx = 36;
    public const int BarWidthPx = 10;

    /// <summary>The smallest of the paper's scenes.</summary>
    private const int PapersPx = 880;
    private const int BarsAcross = 10;
    private const double JitterPx = 20;

    /// <summary>As 0xRRGGBB. The defaults are the paper's red and green; the black is ours.</summary>
    public (int Target, int Other, int Ground) Colours { get; init; } = (0xFF0000, 0x00FF00, 0x000000);

    /// <summary>The two bars of the paper's Fig. 6.</summary>
    public static BarScene Pair { get; } = new(PapersPx, PapersPx, [new(-121, 11, true, true), new(121, 11, true, true)]);

    /// <summary>Each half has as many red lying bars as green upright ones. No red upright bar ends the search.</summary>
    public static BarScene Conjunction(Random random)
    {
        var bars = new List<Bar>();
        foreach (int side in (int[])[-1, 1])
        {
            bool[] isRed = [.. Enumerable.Range(0, BarsAcross * BarsAcross / 2).Select(index => index % 2 == 0)];
            random.Shuffle(isRed);
            double Place(double cell) => Math.Round((cell + 0.5) * PapersPx / BarsAcross + random.Between(-JitterPx, JitterPx));
            bars.AddRange(
                isRed.Select(
                    (red, index) =>
                        new Bar(side * Place(index / BarsAcross), Place(index % BarsAcross - BarsAcross / 2), red, !red)
                )
            );
        }

        return new BarScene(PapersPx, PapersPx, bars);
    }

    /// <summary>Row by row from the top, as 0xRRGGBB.</summary>
    public int[] Pixels()
    {
        int[] pixels = new int[WidthPx * HeightPx];
        Array.Fill(pixels, Colours.Ground);
        foreach (Bar bar in Bars)
        {
            (int width, int height) = bar.IsUpright ? (BarWidthPx, BarLengthPx) : (BarLengthPx, BarWidthPx);
            int left = (int)Math.Round(WidthPx / 2.0 + bar.X - width / 2.0);
            int top = (int)Math.Round(HeightPx / 2.0 - bar.Y - height / 2.0);
            for (int row = top; row < top + height; row++)
            {
                pixels.AsSpan(row * WidthPx + left, width).Fill(bar.HasTargetColour ? Colours.Target : Colours.Other);
            }
        }

        return pixels;
    }

    /// <summary>The bar that a look at this place is at; −1 for none.</summary>
    public int BarAt(double x, double y) =>
        Bars.Index().MinBy(each => double.Hypot(each.Item.X - x, each.Item.Y - y)) is var (index, bar)
        && double.Hypot(bar.X - x, bar.Y - y) <= BarLengthPx
            ? index
            : -1;
}
