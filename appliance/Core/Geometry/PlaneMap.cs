namespace ScreeningKiosk.Core;

/// <summary>An affine map from a device's plane to the surface: it can shift, scale, turn, shear and mirror.</summary>
/// <param name="X">Where a step of 1 along the device's x goes.</param>
/// <param name="Y">The same for y.</param>
internal sealed record PlaneMap(PointMm X, PointMm Y, PointMm Origin)
{
    // Points thinner than this across their longest direction lie on one line.
    private const double FlattestSpread = 0.01;

    public static PlaneMap Identity { get; } = new(new(1, 0), new(0, 1), default);

    public PointMm Apply(PointMm point) => Origin + X * point.X + Y * point.Y;

    public PlaneMap Then(PlaneMap next) => new(next.Apply(X) - next.Origin, next.Apply(Y) - next.Origin, next.Apply(Origin));

    /// <summary>The least-squares map. Null if the points do not span a plane.</summary>
    public static PlaneMap? Fit(IReadOnlyList<(PointMm From, PointMm To)> pairs)
    {
        PointMm Mean(Func<(PointMm From, PointMm To), PointMm> term) =>
            pairs.Aggregate(default(PointMm), (sum, pair) => sum + term(pair) * (1.0 / pairs.Count));
        PointMm from = Mean(pair => pair.From);
        PointMm to = Mean(pair => pair.To);
        PointMm xSpread = Mean(pair => (pair.From - from) * (pair.From.X - from.X));
        PointMm ySpread = Mean(pair => (pair.From - from) * (pair.From.Y - from.Y));
        PointMm withX = Mean(pair => (pair.To - to) * (pair.From.X - from.X));
        PointMm withY = Mean(pair => (pair.To - to) * (pair.From.Y - from.Y));
        double determinant = xSpread.Cross(ySpread);
        if (!(determinant > FlattestSpread * Math.Pow(xSpread.X + ySpread.Y, 2)))
        {
            return null;
        }

        PointMm x = (withX * ySpread.Y - withY * xSpread.Y) * (1 / determinant);
        PointMm y = (withY * xSpread.X - withX * xSpread.Y) * (1 / determinant);
        return new PlaneMap(x, y, to - x * from.X - y * from.Y);
    }
}
