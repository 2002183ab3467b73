using MathNet.Numerics.Statistics;
using ScreeningKiosk.Tasks.Calibration;

namespace ScreeningKiosk.Analysis.Calibration;

/// <summary>Gaze quality at known points. Medians stand in for means, so that a blink or a glance away does not count as error.</summary>
internal static class Validator
{
    /// <summary>Ours: half of the 2° within which a fixation counts as on a target.</summary>
    public const double GoodDeg = 1;

    /// <summary>Ours: a drift check that is further off than this asks for a new calibration.</summary>
    public const double DriftLimitDeg = 1.5;

    // Ours: further off, or with more lost, the patient was looking elsewhere.
    private const double LookedAtDeg = 5;
    private const double UncalibratedLookedAtDeg = 7;
    private const double MostLostShare = 0.8;
    private const double PrecisionWindowMs = 100;

    public static bool IsGood(GazeValidation validation) =>
        validation.Missed() == 0 && validation.AccuracyDeg() <= GoodDeg && Suggested(validation) is null;

    /// <summary>The eye to use alone, if both are in use and they disagree.</summary>
    public static Eyes? Suggested(GazeValidation validation) =>
        validation.Eyes is null or Eyes.Both && EyeComparison.Of(validation) is { Disagree: true } eyes ? eyes.Better : null;

    /// <param name="rateHz">The tracker's rate, so that samples that never came count as lost too.</param>
    public static ValidationPoint Measure(DotVisit visit, ViewingGeometry geometry, double? rateHz) =>
        MeasureRecorded(visit, geometry, rateHz) with
        {
            LeftEyeDeg = ErrorDeg(visit.LeftEye, visit.Point, geometry),
            RightEyeDeg = ErrorDeg(visit.RightEye, visit.Point, geometry),
        };

    private static double? ErrorDeg(List<PointMm> eye, PointMm point, ViewingGeometry geometry)
    {
        const int fewestSeen = 5;
        PointMm[] seen = [.. eye.Where(place => !new Sample(0, place).IsLost)];
        if (seen.Length < fewestSeen)
        {
            return null;
        }

        return Math.Round(
            geometry.AngleDeg(new PointMm(seen.Select(place => place.X).Median(), seen.Select(place => place.Y).Median()), point),
            2
        );
    }

    private static ValidationPoint MeasureRecorded(DotVisit visit, ViewingGeometry geometry, double? rateHz)
    {
        Sample[] seen = [.. visit.Gaze.Where(sample => !sample.IsLost)];
        double expected = Math.Max(visit.Gaze.Count, Math.Floor((visit.ToMs - visit.FromMs) * (rateHz ?? 0) / 1000));
        double lostShare = seen.Length == 0 ? 1 : Math.Round(1 - seen.Length / expected, 3);
        double? accuracyDeg =
            lostShare > MostLostShare ? null
            : visit.Rays.Count > 0 ? visit.Rays.Select(rays => rays.CyclopeanErrorDeg(visit.Point)).Median()
            : geometry.AngleDeg(Middle(visit)!.Value, visit.Point);
        return accuracyDeg <= LookedAtDeg
            ? new ValidationPoint(
                visit.Point.X,
                visit.Point.Y,
                Math.Round(accuracyDeg.Value, 2),
                PrecisionDeg(visit, geometry),
                lostShare
            )
            : new ValidationPoint(visit.Point.X, visit.Point.Y, null, null, lostShare);
    }

    /// <summary>For a tracker with no calibration of its own: the map that best brings the gaze onto the points looked at.</summary>
    public static PlaneMap? Correction(IEnumerable<DotVisit> visits, ViewingGeometry geometry)
    {
        List<(PointMm, PointMm)> pairs = [];
        foreach (DotVisit visit in visits)
        {
            if (Middle(visit) is { } gaze && geometry.AngleDeg(gaze, visit.Point) <= UncalibratedLookedAtDeg)
            {
                pairs.Add((gaze, visit.Point));
            }
        }

        // Three points would fit any error exactly, including the patient's.
        return pairs.Count > 3 ? PlaneMap.Fit(pairs) : null;
    }

    private static PointMm? Middle(DotVisit visit) =>
        visit.Gaze.FindAll(sample => !sample.IsLost) is { Count: > 0 } seen
            ? new PointMm(seen.Select(sample => sample.XMm).Median(), seen.Select(sample => sample.YMm).Median())
            : null;

    /// <summary>Root mean square from sample to sample, as the median over short windows.</summary>
    private static double? PrecisionDeg(DotVisit visit, ViewingGeometry geometry)
    {
        double median = visit
            .Gaze.Zip(visit.Gaze.Skip(1))
            .Where(pair => !pair.First.IsLost && !pair.Second.IsLost)
            .GroupBy(
                pair => (int)((pair.First.TimeMs - visit.FromMs) / PrecisionWindowMs),
                pair => geometry.AngleDeg(pair.First.Position, pair.Second.Position)
            )
            .Select(window => window.RootMeanSquare())
            .Median();
        return double.IsNaN(median) ? null : Math.Round(median, 3);
    }
}
