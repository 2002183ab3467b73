using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Analysis.Findings;

/// <summary>What limits the rows of the two trails: the patient's record, the arm, the sides and the run itself.</summary>
internal sealed class TimedCautions(SessionResults results, SideVerdict sides, ArmShare arm)
{
    private readonly Visit? visit = results.Session?.Visit;

    /// <summary>In words, if the hand that was used may be weak. What the clinician knows goes before a guess from the lesion.</summary>
    public string? WeakHand =>
        visit switch
        {
            { Known.WeakSide: not Affected.Unknown } => visit.Known.IsWeak(visit.Hand) ? "the weak hand" : null,
            { Lesion: LesionSide.Left, Hand: HandUsed.Right } or { Lesion: LesionSide.Right, Hand: HandUsed.Left } =>
                "the hand opposite the lesion",
            _ => null,
        };

    public bool NeedsLettersWithAphasia(TrailMakingResult part) => visit?.Known.Aphasia == true && part.Task == TrailParts.B;

    /// <summary>A known deficit that can make this part slow; null if there is none.</summary>
    public string? OnRecord(TrailMakingResult part)
    {
        if (NeedsLettersWithAphasia(part))
        {
            return "the aphasia";
        }

        return visit?.Known.FieldDefect > Affected.None ? "the known field defect" : null;
    }

    public IEnumerable<string> Of(TimedPart timed, bool isSlowAsA) =>
        [.. OfArm(timed), .. OfSightAndLanguage(timed.Part), .. OfRun(timed, isSlowAsA)];

    private IEnumerable<string> OfArm(TimedPart timed)
    {
        TrailMakingResult part = timed.Part;
        bool isArmKnown = arm.NeedsS(part) is not null;
        if (WeakHand is { } weakHand && !isArmKnown)
        {
            yield return $"{Words.Capital(weakHand)} was used{(visit!.Known.WeakSide == Affected.Unknown ? ", and may be weak" : "")}.";
        }

        if (arm.IsSlow(part))
        {
            yield return isArmKnown
                ? "A slow arm leaves time to search on the way, so a slow search can be hidden."
                : $"The slow arm added about {arm.CostS(part):0} s.";
        }

        if (arm is { TraceIsSlow: true, Trace.Tapped: false } && part is { Completed: true, DwellTimeS: null })
        {
            yield return "The trace was drawn and this part tapped, so the arm's share may be smaller.";
        }

        if (isArmKnown && arm.MayBeHesitation)
        {
            yield return "The arm's share may include hesitation.";
        }

        if (timed.IsSlow && part is { Completed: true, DwellTimeS: null } && !isArmKnown)
        {
            yield return "The hand was lifted between circles, so the arm's share of this time is not known.";
        }

        if (part.UnsteadyHand)
        {
            yield return "The hand shook or wandered.";
        }
    }

    private IEnumerable<string> OfSightAndLanguage(TrailMakingResult part)
    {
        if (sides.Suspected is { } side)
        {
            yield return $"A field defect or neglect on the {Words.Of(side)} would slow this search.";
        }
        else if (visit?.Known.FieldDefect > Affected.None)
        {
            yield return "The known field defect would slow this search.";
        }

        if (visit?.Known.HasEyePalsy() == true)
        {
            yield return "The eye palsy can slow it.";
        }

        if (visit?.Known.Aphasia == true)
        {
            yield return part.Task == TrailParts.B
                ? "Aphasia can make letters hard, so this need not be switching."
                : "Aphasia can make numbers hard too.";
        }
    }

    private IEnumerable<string> OfRun(TimedPart timed, bool isSlowAsA)
    {
        TrailMakingResult part = timed.Part;
        if (isSlowAsA)
        {
            yield return "Part A was slow too, so this need not be switching.";
        }

        if (part.Quality.GetValueOrDefault(Measure.TotalTime) is { Grade: Grade.Doubtful } doubt)
        {
            yield return $"The time is approximate: {doubt.Reason}.";
        }
        else if (part.DataQuality.Interruptions > 0)
        {
            yield return "The part was interrupted.";
        }

        if (timed.MayHideSlips)
        {
            yield return $"This form can hide set-loss errors, at {Words.Count(part.HiddenSlipPlaces, "place")}.";
        }

        if (
            results
                .Tasks.TakeWhile(other => !ReferenceEquals(other, part))
                .Any(other => other.Task == part.Task && other.Extent() > 0)
        )
        {
            yield return "This is a repeat, so practice may have helped.";
        }
    }
}
