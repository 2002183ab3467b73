using ScreeningKiosk.Analysis.Cancellation;

namespace ScreeningKiosk.Research.NeglectModel;

/// <summary>Where the model or a patient looked, in the scene's pixels.</summary>
internal sealed record ScanPath(BarScene Scene, IReadOnlyList<(double X, double Y)> Looks)
{
    private readonly int[] bars = [.. Looks.Select(look => Scene.BarAt(look.X, look.Y))];

    public double LeftShare => Looks.Average(look => look.X < 0 ? 1 : 0);

    public double TargetColourShare => bars.Average(bar => bar >= 0 && Scene.Bars[bar].HasTargetColour ? 1 : 0);

    /// <summary>Looks back at a bar by the shifts since its first, from a lag of 2 (the paper's Fig. 8).</summary>
    public int[] RevisitsByLag => CancellationMeasures.RefixationsByLag(bars);

    public double RevisitShare => (double)RevisitsByLag.Sum() / Looks.Count;
}
