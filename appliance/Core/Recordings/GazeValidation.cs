namespace ScreeningKiosk.Core;

/// <summary>Gaze quality at one point of the validation. The angles are null if the patient did not look at it.</summary>
/// <param name="PrecisionDeg">Root mean square from sample to sample.</param>
internal sealed record ValidationPoint(double XMm, double YMm, double? AccuracyDeg, double? PrecisionDeg, double LostShare)
{
    /// <summary>How far off each eye was by itself; null where it was not seen, or the tracker does not tell.</summary>
    public double? LeftEyeDeg { get; init; }

    public double? RightEyeDeg { get; init; }
}

/// <summary>The kiosk's own check of a calibration.</summary>
/// <param name="DriftDeg">The error at the centre just before this task, if it was checked.</param>
internal sealed record GazeValidation(IReadOnlyList<ValidationPoint> Points, double? DriftDeg = null)
{
    /// <summary>Null where no choice was recorded.</summary>
    public Eyes? Eyes { get; init; }

    /// <summary>The mean over the points that were looked at.</summary>
    public double? AccuracyDeg() => Points.Average(point => point.AccuracyDeg);

    public double? PrecisionDeg() => Points.Average(point => point.PrecisionDeg);

    public int Missed() => Points.Count(point => point.AccuracyDeg is null);
}
