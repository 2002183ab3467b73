using MathNet.Numerics.Statistics;
using ScreeningKiosk.Analysis.Trace;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Tasks.Trace;
using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Analysis.Findings;

/// <summary>
/// How much of a trail's time is the arm's: from the trace, or without one from the trail's own reaches.
/// The limits are ours. They are no norm, and serve only to explain a time.
/// </summary>
internal sealed class ArmShare
{
    private const double SlowMmPerS = 80;
    private const double UnhinderedMmPerS = 150;
    private const double SlowTraceS = 40;
    private const double UnhinderedTraceS = 25;

    // A trail done this much faster than the trace shows that the trace was not the arm's best.
    private const double ContradictingFactor = 1.5;
    private const int FewestSteps = 8;

    private readonly SessionResults results;

    public ArmShare(SessionResults results)
    {
        this.results = results;
        if (results.Find<TraceResult>(TraceDesign.Task) is not { ArmTimeS: { } armS } trace)
        {
            return;
        }

        WasOutrun = results.PartsTried().Any(part => Outran(part, trace, armS));
        Trace = WasOutrun ? null : trace;
    }

    /// <summary>Null unless it gave a time that can stand for the arm.</summary>
    public TraceResult? Trace { get; }

    public bool WasOutrun { get; }

    /// <summary>Slow to both sides, and in the reaches themselves: a long look for the next circle is not the arm.</summary>
    public bool TraceIsSlow =>
        Trace is { ArmTimeS: > SlowTraceS, ReachSpeedMmS: < SlowMmPerS } trace
        && !(trace.LeftwardMmS >= SlowMmPerS || trace.RightwardMmS >= SlowMmPerS)
        && !MayBeHesitation;

    /// <summary>Slow taps, whose time in the air the screen cannot see into.</summary>
    public bool MayBeHesitation =>
        Trace is { ArmTimeS: > SlowTraceS, Tapped: true } trace
        && results.Session?.Visit switch
        {
            { Known.WeakSide: not Affected.Unknown } visit => !visit.Known.IsWeak(visit.Hand),
            _ => !trace.TapsGrowWithDistance,
        };

    public bool IsSlow(TrailMakingResult part) => NeedsS(part) is null ? part.ReachSpeedMmS < SlowMmPerS : TraceIsSlow;

    /// <summary>For the targets reached; null without a trace on the same apparatus, or if the arm has tired since.</summary>
    public double? NeedsS(TrailMakingResult part)
    {
        bool hasTired = part.ReachSpeedMmS < SlowMmPerS && ContradictingFactor * part.ReachSpeedMmS < Trace?.ReachSpeedMmS;
        if (Trace?.Apparatus != part.Apparatus || hasTired)
        {
            return null;
        }

        return Trace.ArmTimeS * ReachedMm(part) / TrailForms.LengthMm(Trace.Figures.Targets);
    }

    /// <summary>A part's time beyond what the arm needs. It can be below 0, since a slow hand moves while the eyes search.</summary>
    public double? BeyondS(TrailMakingResult part) =>
        part.TotalTimeS - NeedsS(part) is { } beyondS ? Math.Round(beyondS, 3) : null;

    public double? SoundBeyondS(string task) =>
        results.Find<TrailMakingResult>(task) is { } part && part.SoundTimeS() > 0 ? BeyondS(part) : null;

    /// <summary>The time that this arm added to the targets reached, beyond an unhindered one.</summary>
    public double CostS(TrailMakingResult part)
    {
        double costS = 0;
        if (NeedsS(part) is { } needsS)
        {
            costS = needsS * Math.Max(0, 1 - UnhinderedTraceS / Trace!.ArmTimeS!.Value);
        }
        else if (part.ReachSpeedMmS is { } speed && IsSlow(part))
        {
            costS = ReachedMm(part) / Math.Max(1, speed) - ReachedMm(part) / UnhinderedMmPerS;
        }

        // A hand that moves while the eyes search costs no time.
        return Math.Min(costS, part.TimeSplit?.MovingS ?? costS);
    }

    private static bool Outran(TrailMakingResult part, TraceResult trace, double armS)
    {
        if (ContradictingFactor * part.TotalTimeS < armS)
        {
            return true;
        }

        bool reachedFaster = part.ReachSpeedMmS > Math.Max(SlowMmPerS, ContradictingFactor * trace.ReachSpeedMmS ?? 0);
        bool steppedFaster =
            part.Figures.ArrivalsS.Count > FewestSteps
            && QuickMmPerS(part.Figures) > Math.Max(SlowMmPerS, ContradictingFactor * QuickMmPerS(trace.Figures));
        return armS > SlowTraceS && (reachedFaster || steppedFaster);
    }

    /// <summary>The pace of the quicker steps, in which little was searched for. It serves for taps too.</summary>
    private static double QuickMmPerS(TrailFigures trail) =>
        Enumerable
            .Range(1, trail.ArrivalsS.Count - 1)
            .Where(to => trail.ArrivalsS[to] > trail.ArrivalsS[to - 1])
            .Select(to =>
                trail.Targets[to - 1].Centre().DistanceTo(trail.Targets[to].Centre())
                / (trail.ArrivalsS[to] - trail.ArrivalsS[to - 1])
            )
            .UpperQuartile();

    private static double ReachedMm(TrailMakingResult part) =>
        TrailForms.LengthMm([.. part.Figures.Targets.Take(part.Figures.ArrivalsS.Count)]);
}
