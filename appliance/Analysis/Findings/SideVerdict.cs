using ScreeningKiosk.Analysis.Cancellation;
using ScreeningKiosk.Tasks.Cancellation;

namespace ScreeningKiosk.Analysis.Findings;

/// <summary>The session's one verdict on sides. The rules are ours, and docs/findings.md has them as a table.</summary>
internal sealed class SideVerdict
{
    public const string ComesAndGoes =
        "Neglect can come and go, and a repeat has had practice. A field defect can also cause this.";

    private const int PointsToFlagALeaning = 4;
    private const int PointsToFlagAnUnfinishedSheet = 3;
    private const int PointsToQuestionAnEvenSheet = 2;

    // More second marks than this share of the targets are never passed over in silence.
    private const double ManyRemarksShare = 0.3;

    private readonly Visit? visit;
    private readonly SideSources sources;

    private SideVerdict(SessionResults results)
    {
        visit = results.Session?.Visit;
        sources = new SideSources(results);
        Finding searched =
            sources.All.Length == 0
                ? Finding.NotTried(Domain.Lateral, results.Find<CancellationResult>(CancellationLayout.Task))
                : AgainstOtherAttempts(Decide());
        (Finding, Field) = SidePattern.Of(searched, Sheet, results);
        bool isFirm =
            Finding.Status == FindingStatus.Flagged
            || (Finding.Side is { } side && sources.IsStrong(side) && !RestsOnASheetAtTheLesionsSide(side));
        Side? blind = Field.Status == FindingStatus.Flagged ? Field.Side : null;
        Hindered = isFirm ? Finding.Side : blind;
        Suspected = Hindered ?? Finding.Side;
    }

    public Finding Finding { get; }

    public Finding Field { get; }

    /// <summary>A side that was at a disadvantage beyond chance, whatever the cause. That slows every search.</summary>
    public Side? Hindered { get; }

    /// <summary>The same, or a side that only leans.</summary>
    public Side? Suspected { get; }

    private SideEvidence? Sheet => sources.Sheet;

    public static SideVerdict Of(SessionResults results) => new(results);

    private Finding Decide()
    {
        if (sources.IsStrong(Side.Left) && sources.IsStrong(Side.Right))
        {
            return Disagreement();
        }

        // Strong evidence goes before any number of leanings the other way.
        Side side = Enum.GetValues<Side>().MaxBy(each => (sources.IsStrong(each), sources.Points(each)));
        Side other = SideEvidence.Opposite(side);
        if (Sheet?.Weight == Weight.Even)
        {
            return sources.Points(side) < PointsToQuestionAnEvenSheet ? NotShown() : SlowButComplete(side);
        }

        if (IsFlagged(side))
        {
            return Flagged(side);
        }

        if (sources.Points(side) == 0)
        {
            return Withheld();
        }

        bool isTie = sources.Points(side) == sources.Points(other) && !sources.IsStrong(side);
        return isTie || Sheet?.Side == other ? Disagreement() : Leaning(side);
    }

    private bool IsFlagged(Side side)
    {
        Side other = SideEvidence.Opposite(side);
        int onSheet = Sheet?.PointsFor(side) ?? 0;
        int inApple = sources.Apple?.PointsFor(side) ?? 0;
        int lead = sources.Points(side) - sources.Points(other);
        if (onSheet == 2)
        {
            return !RestsOnASheetAtTheLesionsSide(side);
        }

        if (inApple == 2 && Sheet?.Side != other)
        {
            return true;
        }

        if (Sheet is { Weight: Weight.None } && Sheet.Unmarked == side && sources.IsStrong(side))
        {
            return lead >= PointsToFlagAnUnfinishedSheet;
        }

        return onSheet + inApple > 0 && lead >= PointsToFlagALeaning;
    }

    private bool IsLesionSide(Side side) => visit?.Lesion == (side == Side.Left ? LesionSide.Left : LesionSide.Right);

    /// <summary>A sweep that ends early with nothing else for it, towards the side that a lesion spares, is likelier to be giving up.</summary>
    private bool RestsOnASheetAtTheLesionsSide(Side side) => IsLesionSide(side) && MayBeGivingUp(side);

    private bool MayBeGivingUp(Side side) =>
        Sheet?.PointsFor(side) == 2 && sources.Points(side) == 2 && new SheetRoute(sources.SheetResult!.Figures).SweptAcross;

    private Finding AgainstOtherAttempts(Finding verdict)
    {
        SideEvidence? unheard = Array.Find(sources.OtherAttempts, other =>
            other.Weight == Weight.Strong && other.Side != verdict.Side
        );
        bool wasEvenOnce =
            verdict.Status == FindingStatus.Flagged && sources.OtherAttempts.Any(other => other.Weight == Weight.Even);
        if (unheard is null && !wasEvenOnce)
        {
            return verdict;
        }

        if (unheard is not null && verdict.Side is not null)
        {
            return Disagreement();
        }

        Side side = (unheard?.Side ?? verdict.Side)!.Value;
        string headline = $"Things on the {Words.Of(side)} were missed in one attempt, and not in another";
        return Row(FindingStatus.Inconclusive, headline, $"{headline}.") with { Side = side, Cautions = [ComesAndGoes] };
    }

    private Finding Row(FindingStatus status, string headline, string lead) =>
        new(Domain.Lateral, status, headline) { Detail = sources.Sentences, Lead = lead };

    private Finding Flagged(Side side)
    {
        string what = Sheet?.Side == side ? "missed" : "found late or missed";
        string headline = $"Things on the {Words.Of(side)} were {what}";
        return Row(FindingStatus.Flagged, headline, $"{headline}, which neglect or a field defect can cause.") with
        {
            Side = side,
            Cautions = [SidePattern.NotToldApart, .. Cautions(side)],
        };
    }

    private Finding SlowButComplete(Side side)
    {
        string headline = $"Things on the {Words.Of(side)} were harder to find, though cancellation shows no side";
        return Row(FindingStatus.Inconclusive, headline, $"{headline}; a field defect can cause this.") with
        {
            Side = side,
            Cautions = [SidePattern.FieldOrMildNeglect, .. Cautions(side)],
        };
    }

    private Finding Leaning(Side side)
    {
        string what = Sheet?.Side == side ? "The misses lean" : "The search was poorer";
        string headline = $"{what} to the {Words.Of(side)}, but that is not enough to be sure";
        var cautions = new List<string> { "Chance, mild neglect or a field defect can cause this." };
        if (Sheet?.Limit is { } limit)
        {
            cautions.Add($"Cancellation cannot settle it: {limit}.");
        }

        return Row(FindingStatus.Inconclusive, headline, $"{headline}.") with
        {
            Side = side,
            Cautions = [.. cautions, .. Cautions(side)],
        };
    }

    private Finding Disagreement() =>
        Row(
            FindingStatus.Inconclusive,
            "The tasks disagree about the sides",
            "The tasks point to opposite sides, so neither is named."
        );

    private Finding NotShown()
    {
        CancellationResult sheet = sources.SheetResult!;
        string remarks =
            sheet.DelayedRemarks > ManyRemarksShare * sheet.Targets
                ? $", but targets were marked again {sheet.DelayedRemarks} times"
                : "";
        return Row(
            FindingStatus.NotShown,
            $"Neither side was left out{remarks}",
            $"Neither side was left out of the search{remarks}."
        ) with
        {
            Detail = Words.Join(sources.Sentences, SidePattern.RulesOutNeither),
        };
    }

    private Finding Withheld()
    {
        string why = Sheet?.Limit ?? sources.Apple?.Limit ?? "apple search alone cannot rule out a side";
        string where = Sheet is null ? "" : " in cancellation";
        return Row(FindingStatus.Withheld, $"Cannot be judged: {why}", $"Left and right cannot be compared{where}: {why}.");
    }

    private IEnumerable<string> Cautions(Side side)
    {
        if (IsLesionSide(side))
        {
            yield return "This is the side of the lesion, which is unusual.";
        }

        if (visit?.Known.HasFieldDefect(side) == true)
        {
            yield return "A field defect on that side is on record.";
        }

        if (MayBeGivingUp(side))
        {
            yield return "The search was orderly as far as it went, so giving up would look the same.";
        }

        if (Sheet?.Side == side && sources.SheetResult?.DistractorsMarked > sources.SheetResult?.Hits)
        {
            yield return "More distractors than targets were marked, so the task may not have been understood.";
        }
    }
}
