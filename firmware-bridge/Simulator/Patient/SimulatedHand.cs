using MathNet.Numerics.Distributions;

namespace ScreeningKiosk.Simulator;

/// <summary>A hand that makes slightly curved minimum-jerk reaches, one after another.</summary>
internal sealed class SimulatedHand(PointMm rest, Tremor tremor, Random noise)
{
    private const double NoiseMm = 0.02;

    private readonly Queue<(double StartMs, double EndMs, PointMm To, double Bow)> reaches = new();
    private PointMm settled = rest;
    private bool hasLanded;

    /// <summary>Null for a robot's handle.</summary>
    public TouchGlass? Glass { get; init; }

    /// <summary>On a touch screen, the finger goes from place to place through the air.</summary>
    public bool Lifts { get; init; }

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
            hasLanded = true;
        }

        PointMm position = settled;
        bool isInAir = !hasLanded;
        if (reaches.TryPeek(out var reach))
        {
            isInAir |= Lifts && timeMs > reach.StartMs;
            double progress = MinimumJerk.Progress((timeMs - reach.StartMs) / (reach.EndMs - reach.StartMs));
            PointMm along = reach.To - settled;
            position += along * progress + new PointMm(-along.Y, along.X) * (reach.Bow * Math.Sin(Math.PI * progress));
        }

        position += tremor.At(timeMs);
        position += new PointMm(Normal.Sample(noise, 0, NoiseMm), Normal.Sample(noise, 0, NoiseMm));
        var sample = new Sample(timeMs, position);
        return Glass?.Feel(sample, isInAir) ?? sample;
    }
}
