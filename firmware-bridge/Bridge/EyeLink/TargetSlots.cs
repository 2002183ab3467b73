namespace ScreeningKiosk.Bridge.EyeLink;

/// <summary>
/// The host takes calibration targets in fixed slots, whatever the order of showing: centre, top, bottom, left, right, the corners
/// in reading order, and the four inner points likewise (CALIBR.INI on the host).
/// </summary>
/// <param name="Targets">In slot order.</param>
/// <param name="Sequence">The slots in the order of showing.</param>
internal sealed record TargetSlots(PointMm[] Targets, int[] Sequence)
{
    private const int GridPoints = 9;

    private static readonly (int Right, int Up)[] Grid =
    [
        (0, 0),
        (0, 1),
        (0, -1),
        (-1, 0),
        (1, 0),
        (-1, 1),
        (1, 1),
        (-1, -1),
        (1, -1),
    ];

    /// <summary>Null unless the points are a cross of 5 or a grid of 9 round the first.</summary>
    /// <param name="isRemote">With the head free a grid does not do, so it gets the inner points, halfway to its corners.</param>
    public static TargetSlots? For(IReadOnlyList<PointMm> points, bool isRemote)
    {
        int[] sequence =
        [
            .. points.Select(point => Array.IndexOf(Grid, (Math.Sign(point.X - points[0].X), Math.Sign(point.Y - points[0].Y)))),
        ];
        if (points.Count is not (5 or GridPoints) || !sequence.Order().SequenceEqual(Enumerable.Range(0, points.Count)))
        {
            return null;
        }

        PointMm[] targets = [.. Enumerable.Range(0, points.Count).Select(slot => points[Array.IndexOf(sequence, slot)])];
        return isRemote && points.Count == GridPoints
            ? new TargetSlots(
                [.. targets, .. targets[5..].Select(corner => targets[0].Towards(corner, 0.5))],
                [.. sequence, 9, 10, 12, 11]
            )
            : new TargetSlots(targets, sequence);
    }
}
