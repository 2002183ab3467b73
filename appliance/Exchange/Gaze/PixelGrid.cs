using System.Runtime.CompilerServices;

namespace ScreeningKiosk.Exchange.Gaze;

/// <summary>A file's own coordinates, such as pixels counted right and down, against the surface's millimetres.</summary>
internal sealed record PixelGrid(double CentreXPx, double CentreYPx, double MmPerPxX, double MmPerPxY)
{
    /// <summary>How many are worth printing.</summary>
    public int Decimals { get; init; } = 2;

    public PointMm ToMm(double xPx, double yPx) => new((xPx - CentreXPx) * MmPerPxX, (CentreYPx - yPx) * MmPerPxY);

    public (double X, double Y) ToPx(PointMm point) => (CentreXPx + point.X / MmPerPxX, CentreYPx - point.Y / MmPerPxY);

    /// <summary>Converts, in place, samples whose positions are still in pixels.</summary>
    [MethodImpl(Compile.PerSample)]
    public void ToMm(Span<Sample> samples)
    {
        foreach (ref Sample sample in samples)
        {
            sample = new Sample(sample.TimeMs, ToMm(sample.XMm, sample.YMm));
        }
    }
}
