using MathNet.Numerics.Statistics;

namespace ScreeningKiosk.Research.FreeHead;

/// <summary>Refuses what a wrong unit explains better than a person does. The limits are ours.</summary>
internal static class FreeHeadUnits
{
    private const string Remedy = "Give places in millimetres and angles in degrees, and leave what was not measured empty";

    private const int MostRowsJudged = 20_000;
    private const double MostShareBeyondRightAngle = 0.25;
    private const double FarthestMarkerMm = 400;

    // A head turns about its neck, which carries the marker 1 to 4 mm a degree.
    private const double LeastTravelMmPerDeg = 0.03;
    private const double LeastTurnJudgedDeg = 3;
    private const double LeastTravelJudgedMm = 20;

    /// <summary>The widest that an angle of under 90° can be in radians.</summary>
    private const double RightAngleRad = Math.PI / 2;

    public static void CheckRecording(string path, List<Burst> bursts)
    {
        Burst[] some = [.. bursts.Where((_, row) => row % (bursts.Count / MostRowsJudged + 1) == 0)];
        double travelMm = Extent(some.Select(burst => burst.MarkerMm));
        double turnDeg = Extent(some.Select(burst => burst.HeadDeg));
        double[] head = Sizes(some, burst => [burst.HeadDeg.X, burst.HeadDeg.Y, burst.HeadDeg.Z]);
        double[] left = Sizes(some, burst => [burst.Left.HorizontalDeg, burst.Left.VerticalDeg]);
        double[] right = Sizes(some, burst => [burst.Right.HorizontalDeg, burst.Right.VerticalDeg]);

        if (
            Array.Exists([head, left, right], sizes => sizes.Count(size => size >= 90) > MostShareBeyondRightAngle * sizes.Length)
        )
        {
            throw new BadInputException(path, "over a quarter of the head's or an eye's angles are 90 or more", Remedy);
        }

        if (CouldBeRadians(left) || CouldBeRadians(right))
        {
            throw new BadInputException(path, "an eye's angles all lie within ±1.57, as radians do", Remedy);
        }

        if (CouldBeRadians(head) && turnDeg > 0 && travelMm > LeastTravelJudgedMm)
        {
            string cause = $"the head moves by {travelMm:0} mm while its angles all lie within ±1.57, as radians do";
            throw new BadInputException(path, cause, Remedy);
        }

        // A marker that never changes was not measured, but filled in for a head on a rest.
        if (turnDeg > LeastTurnJudgedDeg && travelMm > 0 && travelMm < LeastTravelMmPerDeg * turnDeg)
        {
            throw new BadInputException(
                path,
                $"the head turns by {turnDeg:0}° while its marker moves by {travelMm:0.###} mm",
                Remedy
            );
        }
    }

    public static void CheckMarker(string referencePath, string side, Vector3D eyeFromMarkerMm)
    {
        if (eyeFromMarkerMm.Length() > FarthestMarkerMm)
        {
            string cause = $"the marker is {eyeFromMarkerMm.Length():0} mm from the {side} eye, so it cannot be on the head";
            throw new BadInputException(referencePath, cause, Remedy);
        }
    }

    private static bool CouldBeRadians(double[] sizes) => sizes.Length > 0 && sizes.Quantile(0.99) <= RightAngleRad;

    private static double[] Sizes(Burst[] bursts, Func<Burst, double[]> angles) =>
        [.. bursts.SelectMany(angles).Where(double.IsFinite).Select(Math.Abs)];

    /// <summary>Across the box that holds all but the outliers. NaN if nothing was measured.</summary>
    private static double Extent(IEnumerable<Vector3D> all)
    {
        Vector3D[] measured = [.. all.Where(each => double.IsFinite(each.Length()))];
        double Span(Func<Vector3D, double> part) => measured.Select(part).Quantile(0.98) - measured.Select(part).Quantile(0.02);
        return new Vector3D(Span(each => each.X), Span(each => each.Y), Span(each => each.Z)).Length();
    }
}
