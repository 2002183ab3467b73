namespace ScreeningKiosk.Bridge;

/// <summary>What a link is given: the clock, the surface, and where its samples go.</summary>
internal sealed record LinkContext(IClock Clock, ViewingGeometry Geometry, IIntake Gaze, IIntake Hand)
{
    private const double OldestSampleMs = 5000;

    public LinkExtras Extras { get; init; } = new();

    /// <summary>From shares of the screen's width and height, counted from its top left.</summary>
    public PointMm FromShares(double across, double down) =>
        new((across - 0.5) * Geometry.WidthMm, (0.5 - down) * Geometry.HeightMm);

    public (double Across, double Down) ToShares(PointMm point) =>
        (0.5 + point.X / Geometry.WidthMm, 0.5 - point.Y / Geometry.HeightMm);

    /// <summary>When a sample was taken, given its age by the device's own clock. An absurd age means that clock has just jumped.</summary>
    public double TakenMs(double ageMs) => Clock.NowMs - (ageMs is > 0 and < OldestSampleMs ? ageMs : 0);

    /// <summary>Keeps a link reading while it waits for something. False if the time ran out.</summary>
    public bool ReadUntil(ILink link, Func<bool> isDone, double limitMs, CancellationToken cancel)
    {
        for (double endMs = Clock.NowMs + limitMs; !isDone(); link.Read())
        {
            cancel.ThrowIfCancellationRequested();
            if (Clock.NowMs > endMs)
            {
                return false;
            }
        }

        return true;
    }
}
