namespace ScreeningKiosk.Analysis.Calibration;

/// <summary>The two eyes at the validation points. With a squint their mean falls short on one side, and mimics neglect.</summary>
/// <param name="LargestGapDeg">The most by which one eye was further off than the other.</param>
internal sealed record EyeComparison(double LeftDeg, double RightDeg, double LargestGapDeg)
{
    // Ours: the mean of two such eyes is off by half of what still counts as on a target.
    private const double DisagreeDeg = 2;

    public bool Disagree => LargestGapDeg >= DisagreeDeg;

    public Eyes Better => LeftDeg <= RightDeg ? Eyes.Left : Eyes.Right;

    /// <summary>Null unless both eyes were seen at some point.</summary>
    public static EyeComparison? Of(GazeValidation validation)
    {
        (double Left, double Right)[] pairs =
        [
            .. from point in validation.Points
            where point is { LeftEyeDeg: not null, RightEyeDeg: not null }
            select (point.LeftEyeDeg!.Value, point.RightEyeDeg!.Value),
        ];
        if (pairs.Length == 0)
        {
            return null;
        }

        return new EyeComparison(
            pairs.Average(pair => pair.Left),
            pairs.Average(pair => pair.Right),
            pairs.Max(pair => Math.Abs(pair.Left - pair.Right))
        );
    }
}
