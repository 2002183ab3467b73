using MathNet.Numerics.Statistics;

namespace ScreeningKiosk.Exchange.Gaze;

/// <summary>Warns of gaze that a wrong unit, origin or eye explains better than a person does. The limits are ours.</summary>
internal static class Plausibility
{
    private const int MostSamplesJudged = 20_000;
    private const double LeastJudgedMs = 1500;
    private const double SmallestSpanDeg = 0.5;
    private const double FarCornerDeg = 20;
    private const double WidestEyeGapDeg = 4;

    public static IEnumerable<string> Warnings(GazeFile file)
    {
        double eyeGapDeg = double.RadiansToDegrees(file.EyeGapMm / file.Geometry.EyeMm.Length());
        if (eyeGapDeg >= WidestEyeGapDeg)
        {
            yield return $"the two eyes part by {eyeGapDeg:0}° or more for a tenth of the time, as with a squint, so their mean misleads; give one eye alone, in a table with --columns";
        }

        List<PointMm> seen = [];
        for (int i = 0; i < file.Samples.Length; i += file.Samples.Length / MostSamplesJudged + 1)
        {
            if (!file.Samples[i].IsLost)
            {
                seen.Add(file.Samples[i].Position);
            }
        }

        if (seen.Count > 0 && OfPlaces(seen, file) is { } warning)
        {
            yield return warning;
        }
    }

    private static string? OfPlaces(List<PointMm> seen, GazeFile file)
    {
        ViewingGeometry geometry = file.Geometry;
        int outside = seen.Count(place => Math.Abs(place.X) > geometry.WidthMm / 2 || Math.Abs(place.Y) > geometry.HeightMm / 2);
        if (2 * outside > seen.Count)
        {
            return $"{100.0 * outside / seen.Count:0}% of the tracked samples lie off the screen; check its size and the origin";
        }

        if (file.Samples[^1].TimeMs - file.Samples[0].TimeMs < LeastJudgedMs)
        {
            return null;
        }

        PointMm Corner(double share) =>
            new(seen.Select(place => place.X).Quantile(share), seen.Select(place => place.Y).Quantile(share));
        PointMm low = Corner(0.02);
        PointMm high = Corner(0.98);
        if (geometry.AngleDeg(low, high) < SmallestSpanDeg)
        {
            return $"all the gaze lies within {SmallestSpanDeg}°; unless the eye held still throughout, the unit of the positions is wrong";
        }

        bool isInOneQuarter = low.X * high.X > 0 && low.Y * high.Y > 0;
        return isInOneQuarter && geometry.AngleDeg(default, Corner(0.5)) > FarCornerDeg
            ? "all the gaze lies far out towards one corner; check the unit and the origin of the positions"
            : null;
    }
}
