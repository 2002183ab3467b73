namespace ScreeningKiosk.Tasks.Calibration;

/// <summary>The gaze recorded while the dot rested at one point.</summary>
internal sealed record DotVisit(PointMm Point, double FromMs, double ToMs)
{
    public List<Sample> Gaze { get; } = [];

    /// <summary>From trackers that give both lines of sight.</summary>
    public List<EyeRays> Rays { get; } = [];

    /// <summary>Each eye by itself, once a frame.</summary>
    public List<PointMm> LeftEye { get; } = [];

    public List<PointMm> RightEye { get; } = [];
}

/// <summary>Leads the eye to each point in turn and keeps the gaze there. It runs on time alone, so no patient can hold it up.</summary>
internal sealed class DotTour(GlidingDot dot, IReadOnlyList<PointMm> points, double startMs)
{
    // Ours: the glide, then half a second to settle, then the measurement.
    private const double LeadMs = GlidingDot.GlideMs + 500;
    private const double MeasureMs = 600;
    private const double DeviceDelayMs = 150;

    private int shown = -1;

    public IReadOnlyList<DotVisit> Visits { get; } =
    [
        .. points.Select(
            (point, index) =>
                new DotVisit(point, startMs + index * (LeadMs + MeasureMs) + LeadMs, startMs + (index + 1) * (LeadMs + MeasureMs))
        ),
    ];

    public bool IsOver { get; private set; }

    /// <summary>The centre first, then round the edge, so that each glide is short. 5 points make a cross.</summary>
    /// <param name="reach">The outer points' distance from the centre, as a share of the surface's width and height.</param>
    public static PointMm[] Points(int count, ViewingGeometry geometry, double reach)
    {
        (int X, int Y)[] grid = [(0, 0), (0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1), (-1, 0), (-1, 1)];
        return
        [
            .. grid.Where(cell => count == grid.Length || cell.X * cell.Y == 0)
                .Take(count)
                .Select(cell => new PointMm(
                    Math.Round(cell.X * reach * geometry.WidthMm),
                    Math.Round(cell.Y * reach * geometry.HeightMm)
                )),
        ];
    }

    public void Advance(double nowMs, IEnumerable<Sample> gaze, HeadPose head)
    {
        int due = Math.Clamp((int)((nowMs - startMs) / (LeadMs + MeasureMs)), 0, points.Count - 1);
        if (due > shown)
        {
            dot.GlideTo(points[shown = due], nowMs);
        }

        dot.Advance(nowMs);
        foreach (Sample sample in gaze)
        {
            VisitAt(sample.TimeMs)?.Gaze.Add(sample);
        }

        if (head.Rays is { } both)
        {
            VisitAt(nowMs)?.Rays.Add(both);
        }

        if (head.LeftGaze is { } left)
        {
            VisitAt(nowMs)?.LeftEye.Add(left);
        }

        if (head.RightGaze is { } right)
        {
            VisitAt(nowMs)?.RightEye.Add(right);
        }

        IsOver = nowMs > Visits[^1].ToMs + DeviceDelayMs;
    }

    private DotVisit? VisitAt(double timeMs) => Visits.FirstOrDefault(visit => timeMs >= visit.FromMs && timeMs < visit.ToMs);
}
