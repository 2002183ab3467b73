using MathNet.Numerics.Distributions;

namespace ScreeningKiosk.Simulator;

/// <summary>Wandering noise, an error that differs over the screen, and loss in bursts. A flaw that is absent draws no random number.</summary>
internal sealed class TrackerFlaws(ViewingGeometry geometry, TrackerModel tracker, Random random)
{
    // White noise under a bell of this SD makes steps that grow over 1, 2 and 4 samples as a GP3's do.
    private const double SmoothingMs = 21;

    // Ours.
    private const double SpellMs = 1200;
    private const double FlickerMs = 120;
    private const double LostInSpellShare = 0.7;

    private readonly PointMm[] warp =
    [
        .. Enumerable.Range(0, tracker.WarpDeg > 0 ? 5 : 0).Select(_ => Draw(random) * tracker.WarpDeg * 0.7),
    ];
    private readonly double[] bell = Bell(SmoothingMs * tracker.RateHz / 1000);
    private readonly Queue<PointMm> white = [];
    private bool isInSpell;
    private bool isLost;

    /// <summary>The next sample's error in degrees, right and up; null if it is lost.</summary>
    public PointMm? Next(PointMm gaze)
    {
        PointMm error = Wander() + Warp(gaze);
        return IsLost() ? null : error;
    }

    private static PointMm Draw(Random random) => new(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1));

    /// <summary>Weights that keep a variance of 1.</summary>
    private static double[] Bell(double sdSamples)
    {
        int half = (int)Math.Ceiling(3 * sdSamples);
        double[] weights = [.. Enumerable.Range(-half, 2 * half + 1).Select(offset => Normal.PDF(0, sdSamples, offset))];
        double length = Math.Sqrt(weights.Sum(weight => weight * weight));
        return Array.ConvertAll(weights, weight => weight / length);
    }

    private PointMm Wander()
    {
        if (tracker.WanderDeg == 0)
        {
            return default;
        }

        while (white.Count < bell.Length)
        {
            white.Enqueue(Draw(random));
        }

        PointMm sum = default;
        int age = 0;
        foreach (PointMm draw in white)
        {
            sum += draw * bell[age++];
        }

        white.Dequeue();
        return sum * tracker.WanderDeg;
    }

    private PointMm Warp(PointMm gaze)
    {
        if (warp.Length == 0)
        {
            return default;
        }

        double x = 2 * gaze.X / geometry.WidthMm;
        double y = 2 * gaze.Y / geometry.HeightMm;
        return warp[0] * x + warp[1] * y + warp[2] * (x * y) + warp[3] * (x * x) + warp[4] * (y * y);
    }

    private bool IsLost()
    {
        if (tracker.BurstShare == 0)
        {
            return false;
        }

        isInSpell = Switch(isInSpell, SpellMs, Math.Min(0.95, tracker.BurstShare / LostInSpellShare));
        isLost = Switch(isLost, FlickerMs, LostInSpellShare);
        return isInSpell && isLost;
    }

    /// <summary>A state that is on for this long at a time, and for this share of all time.</summary>
    private bool Switch(bool isOn, double onMs, double share)
    {
        double meanMs = isOn ? onMs : onMs * (1 - share) / share;
        return isOn != random.NextDouble() < 1000 / tracker.RateHz / meanMs;
    }
}
