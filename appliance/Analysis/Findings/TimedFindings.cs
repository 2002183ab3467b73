using ScreeningKiosk.Analysis.Norms;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Analysis.Findings;

/// <summary>Speed, from part A, and switching, from part B. A slow time is flagged only if nothing else in the session explains it.</summary>
internal sealed class TimedFindings
{
    // Ours: there is no norm for errors, but this many are never passed over in silence.
    private const int ManyErrors = 3;

    private readonly SessionResults results;
    private readonly SideVerdict sides;
    private readonly ArmShare arm;
    private readonly TimedCautions cautions;
    private readonly TimedPart? partA;
    private readonly TimedPart? partB;

    private TimedFindings(SessionResults results, SideVerdict sides, LocalNorms norms)
    {
        this.results = results;
        this.sides = sides;
        arm = new ArmShare(results);
        cautions = new TimedCautions(results, sides, arm);
        TimedPart[] parts = Array.ConvertAll(results.PartsTried(), part => new TimedPart(
            part,
            results.Session?.Visit,
            arm,
            norms
        ));
        partA = Array.Find(parts, timed => timed.Part.Task == TrailParts.A);
        partB = Array.Find(parts, timed => TrailParts.Alternates(timed.Part.Task));
    }

    public static Finding[] Of(SessionResults results, SideVerdict sides, LocalNorms norms)
    {
        var maker = new TimedFindings(results, sides, norms);
        Finding speed = maker.Row(Domain.Speed, results.PartA(), maker.partA);
        Finding switching = maker.Row(Domain.Switching, results.PartB(), maker.partB);
        return maker.SharedLead(speed, switching) is { } lead
            ? [speed with { Lead = lead }, switching with { Lead = lead }]
            : [speed, switching];
    }

    private static string FormOf(TrailMakingResult other, TrailMakingResult beside)
    {
        if (other.Task == beside.Task)
        {
            return $"on form {other.Form}";
        }

        return other.Task == TrailParts.B ? "with letters" : "without letters";
    }

    private static bool HasManyErrors(TimedPart timed) => timed.Part.ReachingErrors >= ManyErrors;

    private Finding Row(Domain domain, TrailMakingResult? attempt, TimedPart? timed)
    {
        if (timed is null)
        {
            return Finding.NotTried(domain, attempt);
        }

        TrailMakingResult part = timed.Part;
        FindingStatus status = StatusOf(timed);
        string?[] detail =
        [
            part.Task == TrailParts.BCircles ? "Done without letters: white and black circles by turns." : null,
            TrailDetails.BeyondArm(arm.BeyondS(part)),
            timed.Reference,
            part.Skipped is { Length: > 0 } reason && !part.Completed ? $"{Words.Capital(reason)}." : null,
            TrailDetails.Errors(part),
            TrailDetails.Split(part),
            part.Task == TrailParts.B ? TrailDetails.Contrast(PartContrast.Of(results)) : null,
            .. OtherAttempts(part).Select(other => $"Another attempt, {FormOf(other, beside: part)}: {TrailOutcome.Of(other)}."),
        ];
        string slow = timed.IsSlow && part.Completed ? "Slow: " : "";
        return new Finding(domain, status, slow + Words.Capital(TrailOutcome.Of(part)))
        {
            Detail = Words.Join(detail),
            Cautions = [.. cautions.Of(timed, isSlowAsA: timed == partB && timed.IsSlow && IsSlowAsAWas(timed))],
            Cause = LosesSet(part) && 2 * part.SetLossErrors > part.ReachingErrors ? Cause.SetLoss : null,
            Yardstick = timed.Yardstick,
            Lead = LeadOf(timed, status),
        };
    }

    private FindingStatus StatusOf(TimedPart timed)
    {
        if (timed.IsSlow)
        {
            return Explanation(timed) is null && !IsMarginal(timed) ? FindingStatus.Flagged : FindingStatus.Inconclusive;
        }

        if (!timed.Part.Completed || HasManyErrors(timed) || timed.Part.SoundTimeS() is null || OtherFailure(timed) is not null)
        {
            return FindingStatus.Inconclusive;
        }

        // A slow hand leaves time to search on the way, so a slow search could hide in it.
        return timed is { HasLocalNorm: true, MayHideSlips: false } && !arm.IsSlow(timed.Part) && !arm.MayBeHesitation
            ? FindingStatus.NotShown
            : FindingStatus.Measured;
    }

    /// <summary>No arm makes a patient fail to alternate, but one who cannot find or read a letter may take the next number.</summary>
    private bool LosesSet(TrailMakingResult part) =>
        part.SetLossErrors >= ManyErrors && sides.Hindered is null && !cautions.NeedsLettersWithAphasia(part);

    /// <summary>With a trace, a part is judged on its time beyond the arm. One healthy person in ten passes the paper form's limit with the whole time.</summary>
    private bool IsMarginal(TimedPart timed)
    {
        double? armS = timed.HasLocalNorm ? timed.ArmCostS : arm.NeedsS(timed.Part);
        return timed.SpentS - armS <= timed.SlowS && !LosesSet(timed.Part);
    }

    /// <summary>What else could have made this part slow; null if nothing.</summary>
    private string? Explanation(TimedPart timed)
    {
        TrailMakingResult part = timed.Part;
        if (LosesSet(part))
        {
            return null;
        }

        if (arm.IsSlow(part) && (timed.SpentS - timed.ArmCostS <= timed.SlowS || IsMarginal(timed)))
        {
            return "the slow arm";
        }

        if (cautions.WeakHand is { } weakHand && part is { Completed: true, ReachSpeedMmS: null } && arm.NeedsS(part) is null)
        {
            return weakHand;
        }

        if (sides.Hindered is { } side)
        {
            return $"the trouble on the {Words.Of(side)}";
        }

        if (cautions.OnRecord(part) is { } known)
        {
            return known;
        }

        if (part.Completed && part.SoundTimeS() is null)
        {
            return "a fault in the run";
        }

        return timed == partB && IsSlowAsAWas(timed) ? "slowness at part A as well" : null;
    }

    /// <summary>Slowed only by the factor by which part A was, part B would not have been slow.</summary>
    private bool IsSlowAsAWas(TimedPart timed) =>
        partA is { IsSlow: true } && timed.AtThisPaceS * partA.SlowS / partA.AtThisPaceS <= timed.SlowS;

    private IEnumerable<TrailMakingResult> OtherAttempts(TrailMakingResult part) =>
        results
            .Tasks.OfType<TrailMakingResult>()
            .Where(other =>
                TrailParts.Alternates(other.Task) == TrailParts.Alternates(part.Task)
                && !ReferenceEquals(other, part)
                && other.Extent() > 0
            );

    private TrailMakingResult? OtherFailure(TimedPart timed) =>
        OtherAttempts(timed.Part)
            .FirstOrDefault(other => !other.Completed && (other.Ending == TrailEnding.TimeLimit || other.ElapsedS > timed.SlowS));

    private string LeadOf(TimedPart timed, FindingStatus status)
    {
        TrailMakingResult part = timed.Part;
        string name = $"Trail Making {TrailOutcome.Letter(part)}";
        string errors = HasManyErrors(timed) ? $", with {TrailDetails.ErrorsInPlainWords(part)}" : "";
        if (timed.IsSlow || !part.Completed)
        {
            string how = part.Completed
                ? $"slow ({part.TotalTimeS:0} s)"
                : $"{TrailOutcome.Ending(part)} ({part.TargetsReached} of {part.Figures.Targets.Count} targets)";
            return $"{name} was {how}{errors}{(timed.IsSlow ? Because(timed) : "")}.";
        }

        if (OtherFailure(timed) is { } failed)
        {
            return $"{name} took {part.TotalTimeS:0} s, but another attempt was {TrailOutcome.Ending(failed)}.";
        }

        if (status == FindingStatus.Inconclusive)
        {
            string doubt = part.Quality.GetValueOrDefault(Measure.TotalTime)?.Reason is { } reason ? $", but {reason}" : "";
            return $"{name} took {part.TotalTimeS:0} s{errors}{doubt}.";
        }

        return $"{name} took {part.TotalTimeS:0} s{Unremarkable(timed)}.";
    }

    private static string Unremarkable(TimedPart timed) =>
        timed.HasLocalNorm ? ", no slower than this clinic's healthy controls" : "; this kiosk has no norm to judge that by";

    private string Because(TimedPart timed)
    {
        if (Explanation(timed) is { } cause)
        {
            return $", but {cause} can explain that";
        }

        if (IsMarginal(timed))
        {
            return ", but not clearly so once the arm's share is taken off";
        }

        return !HasManyErrors(timed) && 2 * timed.Part.SearchingTimeS > timed.SpentS ? ", mostly from searching" : "";
    }

    /// <summary>One sentence for both parts, where two would say the same.</summary>
    private string? SharedLead(Finding speed, Finding switching)
    {
        if (
            partA is not { Part.Completed: true }
            || partB is not { Part.Completed: true }
            || HasManyErrors(partA)
            || HasManyErrors(partB)
        )
        {
            return null;
        }

        string both = $"Trail Making A and {TrailOutcome.Letter(partB.Part)}";
        string times = $"{partA.SpentS:0} s and {partB.SpentS:0} s";
        bool haveOneCause =
            Explanation(partA) == Explanation(partB)
            && (Explanation(partA) is not null || IsMarginal(partA) == IsMarginal(partB));
        if (partA.IsSlow && partB.IsSlow && (haveOneCause || IsSlowAsAWas(partB)))
        {
            return $"{both} were slow ({times}){Because(partA)}.";
        }

        bool bothPlain = new[] { speed, switching }.All(row => row.Status is FindingStatus.Measured or FindingStatus.NotShown);
        return bothPlain && partA.HasLocalNorm == partB.HasLocalNorm ? $"{both} took {times}{Unremarkable(partA)}." : null;
    }
}
