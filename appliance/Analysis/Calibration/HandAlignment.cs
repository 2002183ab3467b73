namespace ScreeningKiosk.Analysis.Calibration;

internal static class HandAlignment
{
    // Ours: a worse fit means that the handle was not on one of the points.
    private const double MostErrorShareOfWidth = 0.04;

    // Ours: a handle that must be sheared or stretched more than this is being read wrongly.
    private const double MostShearDeg = 15;
    private const double MostStretch = 2.5;

    // Ours: another model is named only if it leaves this share of the error or less.
    private const double ClearlyBetter = 0.5;

    /// <summary>The map from the handle's readings to the points that it was held on. Null if they do not agree with any.</summary>
    public static PlaneMap? Fit(IReadOnlyList<(PointMm Reading, PointMm Point)> held, ViewingGeometry geometry) =>
        PlaneMap.Fit(held) is { } map && KeepsShapes(map) && WorstErrorMm(map, held) <= MostErrorShareOfWidth * geometry.WidthMm
            ? map
            : null;

    /// <summary>For a handle that stands square to the screen: the model that explains the points, if the present one does not.</summary>
    /// <param name="places">For each point, where each model would have read the handle.</param>
    public static string? BetterModel(
        IReadOnlyList<(PointMm Reading, PointMm Point)> held,
        IReadOnlyList<Dictionary<string, PointMm?>> places,
        ViewingGeometry geometry
    )
    {
        double ErrorOf(string model) =>
            UprightErrorMm([.. places.Zip(held, (place, pair) => (place[model] ?? default, pair.Point))]);

        double limitMm = MostErrorShareOfWidth * geometry.WidthMm;
        double presentMm = UprightErrorMm(held);
        string best = places[0].Keys.MinBy(ErrorOf)!;
        return presentMm > limitMm / 2 && ErrorOf(best) <= Math.Min(limitMm, ClearlyBetter * presentMm) ? best : null;
    }

    private static bool KeepsShapes(PlaneMap map)
    {
        double across = map.X.DistanceTo(default);
        double along = map.Y.DistanceTo(default);
        return Math.Abs(map.X.Cross(map.Y)) >= across * along * double.CosPi(MostShearDeg / 180)
            && Math.Max(across / along, along / across) <= MostStretch;
    }

    /// <summary>What is left when the readings may be shifted and stretched, but neither turned nor mirrored.</summary>
    private static double UprightErrorMm(IReadOnlyList<(PointMm Reading, PointMm Point)> held)
    {
        if (PlaneMap.Fit(held) is not { X.X: > 0, Y.Y: > 0 } map || !KeepsShapes(map))
        {
            return double.PositiveInfinity;
        }

        var upright = new PlaneMap(new(map.X.X, 0), new(0, map.Y.Y), default);
        PointMm shift = held.Aggregate(default(PointMm), (sum, pair) => sum + (pair.Point - upright.Apply(pair.Reading)));
        return WorstErrorMm(upright with { Origin = shift * (1.0 / held.Count) }, held);
    }

    private static double WorstErrorMm(PlaneMap map, IReadOnlyList<(PointMm Reading, PointMm Point)> held) =>
        held.Max(pair => map.Apply(pair.Reading).DistanceTo(pair.Point));
}
