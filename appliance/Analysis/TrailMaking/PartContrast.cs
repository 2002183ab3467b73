using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Analysis.TrailMaking;

/// <summary>The lettered part B against part A. Both are null unless both parts were completed.</summary>
internal sealed record PartContrast(double? BMinusAS, double? BOverA)
{
    public static PartContrast Of(SessionResults results) =>
        results.Find<TrailMakingResult>(TrailParts.A)?.TotalTimeS is > 0 and var a
        && results.Find<TrailMakingResult>(TrailParts.B)?.TotalTimeS is { } b
            ? new PartContrast(Math.Round(b - a, 3), Math.Round(b / a, 3))
            : new PartContrast(null, null);
}
