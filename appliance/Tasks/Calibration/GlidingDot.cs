namespace ScreeningKiosk.Tasks.Calibration;

/// <summary>
/// A dot that glides from point to point and shrinks as it arrives. It never jumps: a patient with neglect may
/// follow it to a place where they would not find it.
/// </summary>
internal sealed class GlidingDot
{
    public const double GlideMs = 1000;

    private const double MovingRadiusMm = 9;
    private const double RestingRadiusMm = 5;
    private const double ShrinkMs = 400;

    private PointMm from;
    private PointMm place;
    private double leftMs = double.NegativeInfinity;

    public Scene Scene { get; } = new();

    public PointMm Destination { get; private set; }

    public void GlideTo(PointMm point, double nowMs)
    {
        from = place;
        Destination = point;
        leftMs = nowMs;
    }

    public void Advance(double nowMs)
    {
        double share = Math.Clamp((nowMs - leftMs) / GlideMs, 0, 1);
        place = from.Towards(Destination, share * share * (3 - 2 * share));
        double radiusMm = double.Lerp(MovingRadiusMm, RestingRadiusMm, Math.Clamp((nowMs - leftMs - GlideMs) / ShrinkMs, 0, 1));
        Scene.Items.Clear();
        Scene.Items.Add(new SceneItem("", place, radiusMm, ItemLook.Dot));
    }
}
