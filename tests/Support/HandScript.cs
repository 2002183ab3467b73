using ScreeningKiosk.Tasks;
using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Tests.Support;

/// <summary>Hand samples from straight moves at constant speed, so that every crossing can be worked out on paper.</summary>
internal sealed class HandScript(PointMm start, double intervalMs = 1)
{
    /// <summary>Five targets of radius 10 mm in a row, 100 mm apart.</summary>
    public static readonly Target[] Row = [.. Enumerable.Range(0, 5).Select(i => new Target($"{i + 1}", 100 * i - 200, 0, 10))];

    public List<Sample> Samples { get; } = [new(0, start)];

    public double NowMs => Samples[^1].TimeMs;

    public static Trial Form(string task = TrailParts.A) =>
        TrailForms.Create(new ProtocolStep(task, false), 0, ViewingGeometry.Reference);

    public HandScript Move(PointMm to, double durationMs)
    {
        var from = Samples[^1];
        var steps = (int)Math.Round(durationMs / intervalMs);
        Samples.AddRange(
            Enumerable
                .Range(1, steps)
                .Select(step => new Sample(from.TimeMs + step * intervalMs, from.Position.Towards(to, (double)step / steps)))
        );
        return this;
    }

    public HandScript Move(Target to, double durationMs = 100) => Move(to.Centre(), durationMs);

    public HandScript Rest(double durationMs) => Move(Samples[^1].Position, durationMs);

    /// <summary>Appears at a place, as a touch does.</summary>
    public HandScript Jump(PointMm to, double afterMs = 100)
    {
        Samples.Add(new Sample(NowMs + afterMs, to));
        return this;
    }

    public HandScript Lift()
    {
        Samples.Add(Samples[^1] with { TimeMs = NowMs + intervalMs, Lifted = true });
        return this;
    }

    /// <summary>Lays an elliptical tremor, longest from top to bottom, over all samples so far.</summary>
    public HandScript Shake(double amplitudeMm, double hertz, double phase = 0, double roundness = 0.5)
    {
        for (var i = 0; i < Samples.Count; i++)
        {
            var (sin, cos) = Math.SinCos(Math.Tau * hertz * Samples[i].TimeMs / 1000 + phase);
            Samples[i] = Samples[i] with
            {
                XMm = Samples[i].XMm + amplitudeMm * roundness * cos,
                YMm = Samples[i].YMm + amplitudeMm * sin,
            };
        }

        return this;
    }

    public Recording Recording(IReadOnlyList<Target> targets, Sample[]? gaze = null) =>
        new(new Trial(TrailParts.A, ViewingGeometry.Reference, targets), gaze, [.. Samples], []);
}
