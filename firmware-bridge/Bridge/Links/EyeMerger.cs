namespace ScreeningKiosk.Bridge;

/// <summary>
/// One gaze from two eyes, as they arrive. When one eye is lost the other goes on, shifted by half their recent
/// difference, because a step at that moment would look like a saccade.
/// </summary>
internal sealed class EyeMerger
{
    // Ours: slow enough that a closing lid's last samples hardly count, at any rate.
    private const double MemoryMs = 500;

    private PointMm? halfDifference;
    private double lastMs;

    public PointMm? Merge(double timeMs, PointMm? left, PointMm? right)
    {
        double share = Math.Clamp((timeMs - lastMs) / MemoryMs, 0, 1);
        lastMs = double.IsFinite(timeMs) ? timeMs : lastMs;
        left = Usable(left);
        right = Usable(right);
        if (left is { } l && right is { } r)
        {
            halfDifference = halfDifference?.Towards((r - l) * 0.5, double.IsNaN(share) ? 0 : share) ?? (r - l) * 0.5;
            return l.Towards(r, 0.5);
        }

        return left + (halfDifference ?? default) ?? right - (halfDifference ?? default);
    }

    private static PointMm? Usable(PointMm? point) => point is { } known && !new Sample(0, known).IsLost ? known : null;
}
