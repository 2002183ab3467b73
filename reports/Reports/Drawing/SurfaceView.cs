namespace ScreeningKiosk.Reports.Drawing;

internal static class SurfaceView
{
    /// <summary>Maps the surface onto the page so that the targets just fill a box, without distortion.</summary>
    public static Func<PointMm, (double X, double Y)> Fit(IReadOnlyList<Target> targets, Box box, out double scale)
    {
        double left = targets.Min(target => target.XMm);
        double right = targets.Max(target => target.XMm);
        double bottom = targets.Min(target => target.YMm);
        double top = targets.Max(target => target.YMm);
        double factor = scale = Math.Min(box.Width / Math.Max(1, right - left), box.Height / Math.Max(1, top - bottom));
        return point => (box.MidX + (point.X - (left + right) / 2) * factor, box.MidY - (point.Y - (bottom + top) / 2) * factor);
    }
}
