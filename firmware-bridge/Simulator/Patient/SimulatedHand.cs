using MathNet.Numerics.Distributions;

namespace ScreeningKiosk.Simulator;

/// <summary>A hand that makes slightly curved minimum-jerk reaches, one after another.</summary>
internal sealed class SimulatedHand(PointMm rest, Tremor tremor, Random noise)
{
    private const double NoiseMm = 0.02;

    private readonly Queue<(double StartMs, double EndMs, PointMm To, double Bow)> reaches = new();
    private PointMm settled = rest;

    /// <summary>Where the last planned reach ends.</summary>
    public PointMm Destination { get; private set; } = rest;

    /// <summary>When the last planned reach ends.</summary>
    public double FreeMs { get; private set; }

    /// <param name="bow">How far the path bends sideways, as a share of its length.</param>
    public void Reach(double startMs, double durationMs, PointMm to, double bow)
    {
        reaches.Enqueue((startMs, startMs + durationMs, to, bow));
        Destination = to;
        FreeMs = startMs + durationMs;
    }

    public Sample Measure(double timeMs)
    {
        while (reaches.TryPeek(out var done) && done.EndMs <= timeMs)
        {
            settled = reaches.Dequeue().To;
        }

        PointMm position = settled;
        if (reaches.TryPeek(out var reach))
        {
            double progress = MinimumJerk.Progress((timeMs - reach.StartMs) / (reach.EndMs - reach.StartMs));
            PointMm along = reach.To - settled;
            position += along * progress + new PointMm(-along.Y, along.X) * (reach.Bow * Math.Sin(Math.PI * progress));
        }

        position += tremor.At(timeMs);
        return new Sample(timeMs, position + new PointMm(Normal.Sample(noise, 0, NoiseMm), Normal.Sample(noise, 0, NoiseMm)));
    }
}
