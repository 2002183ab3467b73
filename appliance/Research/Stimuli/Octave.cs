namespace ScreeningKiosk.Research.Stimuli;

/// <summary>One image at rising blurs, over which the blur doubles and a little more (Lowe 2004, section 3).</summary>
internal sealed class Octave
{
    /// <summary>The layers in which keypoints are sought, numbered from 1.</summary>
    public const int Layers = 3;

    private const double FirstSigma = 1.6;

    // Lowe takes a camera's picture to be blurred by half a pixel, which is one pixel once it is doubled.
    private const double GivenSigma = 1;
    private const int SmallestSidePx = 12;

    private readonly GreyImage[] blurred = new GreyImage[Layers + 3];

    private Octave(GreyImage first, double pixelSize)
    {
        PixelSize = pixelSize;
        blurred[0] = first;
        for (int layer = 1; layer < blurred.Length; layer++)
        {
            blurred[layer] = blurred[layer - 1].Blurred(BlurBetween(SigmaAt(layer - 1), SigmaAt(layer)));
        }
    }

    /// <summary>In pixels of the picture.</summary>
    public double PixelSize { get; }

    public int Width => blurred[0].Width;

    public int Height => blurred[0].Height;

    public GreyImage this[int layer] => blurred[layer];

    /// <summary>From twice the picture's size down to where nothing more can be found.</summary>
    public static IEnumerable<Octave> AllOf(GreyImage picture)
    {
        GreyImage first = picture.Doubled().Blurred(BlurBetween(GivenSigma, FirstSigma));
        for (double pixelSize = 0.5; Math.Min(first.Width, first.Height) >= SmallestSidePx; pixelSize *= 2)
        {
            var octave = new Octave(first, pixelSize);
            yield return octave;
            first = octave[Layers].Halved();
        }
    }

    /// <summary>In pixels of the octave.</summary>
    public static double SigmaAt(double layer) => FirstSigma * Math.Pow(2, layer / Layers);

    /// <summary>The difference of Gaussians.</summary>
    public float Difference(int x, int y, int layer) => blurred[layer + 1][x, y] - blurred[layer][x, y];

    /// <summary>A coordinate of the octave as one of the picture. The quarter pixel undoes the doubling's shift.</summary>
    public double InPicture(double coordinate) => coordinate * PixelSize - 0.25;

    private static double BlurBetween(double from, double to) => Math.Sqrt(to * to - from * from);
}
