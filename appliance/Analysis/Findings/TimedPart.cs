using ScreeningKiosk.Analysis.Norms;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Analysis.Findings;

/// <summary>
/// One part's time against the best reference that there is. The clinic's own controls can say "slow" and "not slow". The
/// paper form's norms can only say "slow", since its part B is longer than ours.
/// </summary>
internal sealed class TimedPart
{
    public TimedPart(TrailMakingResult part, Visit? visit, ArmShare arm, LocalNorms norms)
    {
        Part = part;
        ArmCostS = arm.CostS(part);
        Yardstick = Yardsticks.Named(part.Task, Yardsticks.BeyondArm);
        Norm local = norms.Of(Yardstick);
        bool isBeyondArm = local.HealthyRange is not null;
        if (!isBeyondArm)
        {
            Yardstick = Yardsticks.Named(part.Task, Measure.TotalTime);
            local = norms.Of(Yardstick);
        }

        if (local.HealthyRange is { } limits)
        {
            SlowS = limits.High + (isBeyondArm ? arm.NeedsS(part) : 0);
            if (isBeyondArm)
            {
                ArmCostS = 0;
            }

            HasLocalNorm = true;
            string what = isBeyondArm ? " beyond the arm" : "";
            string expected =
                $"the {limits.Low:0.0} to {limits.High:0.0} s{what} expected of {HealthyRange.Coverage:0%} of healthy people this age";
            Reference = $"{(IsSlow ? "Slower" : "No slower")} than {expected} ({local.Controls} controls).";
        }
        else if (PaperBand(part, visit) is { } band)
        {
            SlowS = band.SlowS;
            string what = part.Completed ? "The whole time" : $"Over {Math.Floor(SpentS)} s";
            Reference = IsSlow ? $"{what} is slow even for the paper form: below the 10th percentile at this age." : null;
        }
        else if (visit is null && part.Ending == TrailEnding.TimeLimit)
        {
            SlowS = Math.BitDecrement(SpentS);
            Reference = "That is the test's usual limit.";
        }
    }

    public TrailMakingResult Part { get; }

    /// <summary>What a local norm judges: the time beyond the arm if it can, and otherwise the whole time.</summary>
    public Yardstick Yardstick { get; }

    /// <summary>The time that a slow arm added, and that the reference does not allow for.</summary>
    public double ArmCostS { get; }

    /// <summary>The time, or what it would at least have been.</summary>
    public double SpentS => Part.TotalTimeS ?? Part.ElapsedS ?? 0;

    /// <summary>What the whole trail would take. It serves only to compare the parts, and is never shown.</summary>
    public double AtThisPaceS =>
        Part.Completed ? SpentS : SpentS * (Part.Figures.Targets.Count - 1) / Math.Max(1, Part.TargetsReached - 1);

    /// <summary>Beyond this a time is slow; null without a reference.</summary>
    public double? SlowS { get; }

    public bool IsSlow => SpentS > SlowS;

    public bool HasLocalNorm { get; }

    public bool MayHideSlips => TrailParts.Alternates(Part.Task) && Part.HiddenSlipPlaces > 0;

    /// <summary>A sentence; null if there is nothing that may be said.</summary>
    public string? Reference { get; }

    private PercentileBand? PaperBand(TrailMakingResult part, Visit? visit) =>
        visit is not null && part.Figures.Targets.Count == TrailParts.TargetCount
            ? PaperFormNorms.Band(part.Task, SpentS, visit.AgeYears, visit.EducationYears)
            : null;
}
