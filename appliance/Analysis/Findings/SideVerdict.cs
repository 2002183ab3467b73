using ScreeningKiosk.Analysis.AppleSearch;
using ScreeningKiosk.Analysis.Cancellation;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Tasks.AppleSearch;
using ScreeningKiosk.Tasks.Cancellation;

namespace ScreeningKiosk.Analysis.Findings;

/// <summary>
/// The session's one verdict on sides. Cancellation and apple search are the tests; the trails, the gaze and the habits of
/// the search can only support or question them. The rules are ours, and docs/methods.md has them as a table.
/// </summary>
internal sealed class SideVerdict
{
    private const int PointsToFlagALeaning = 4;
    private const int PointsToQuestionAnEvenSheet = 2;

    private readonly Visit? visit;
    private readonly CancellationResult? sheetResult;
    private readonly SideEvidence? sheet;
    private readonly SideEvidence? apple;
    private readonly SideEvidence[] all;

    private SideVerdict(SessionResults results)
    {
        visit = results.Session?.Visit;
        CancellationResult? cancellation = results.Find<CancellationResult>(CancellationLayout.Task);
        AppleSearchResult? search = results.Find<AppleSearchResult>(AppleDesign.Task);
        TrailMakingResult[] parts = TimedFindings.PartsTried(results);
        sheetResult = cancellation?.Extent() > 0 ? cancellation : null;
        sheet = sheetResult is null ? null : CancellationEvidence.Of(sheetResult);
        apple = search?.Extent() > 0 ? TimingEvidence.OfApple(search) : null;
        SideEvidence? habits = sheetResult is not null && sheet?.Side is not null ? CancellationEvidence.Habits(sheetResult) : null;
        SideEvidence? gaze = GazeEvidence.Of(sheetResult, parts);
        SideEvidence? trails = TimingEvidence.OfTrails(parts);

        // One healthy trail in twenty leans, so a leaning counts only beside something else.
        if (trails?.Weight == Weight.Leans && !new[] { sheet, apple, gaze }.Any(other => other?.Side == trails.Side))
        {
            trails = null;
        }

        all = [.. new[] { sheet, habits, apple, trails, gaze }.OfType<SideEvidence>()];
        Finding = all.Length == 0 ? Finding.NotTried(Domain.Lateral, cancellation) : Decide();
        IsFirm = Finding.Status == FindingStatus.Flagged || all.Any(each => each.Weight == Weight.Strong && each.Side == Finding.Side);
    }

    public Finding Finding { get; }

    /// <summary>One side was at a disadvantage beyond chance, whatever the cause. That slows every search.</summary>
    public bool IsFirm { get; }

    public static SideVerdict Of(SessionResults results) => new(results);

    private int Points(Side side) => all.Sum(each => each.PointsFor(side));

    private bool IsStrong(Side side) => all.Any(each => each.PointsFor(side) == 2);

    private Finding Decide()
    {
        Side side = Points(Side.Left) >= Points(Side.Right) ? Side.Left : Side.Right;
        Side other = SideEvidence.Opposite(side);
        if (IsStrong(side) && IsStrong(other))
        {
            return Disagreement();
        }

        // Strong evidence goes before any number of leanings the other way.
        if (IsStrong(other))
        {
            (side, other) = (other, side);
        }

        if (sheet?.Weight == Weight.Even)
        {
            return Points(side) < PointsToQuestionAnEvenSheet ? NotShown() : SlowButComplete(side);
        }

        if (IsFlagged(side))
        {
            return Flagged(side);
        }

        if (Points(side) == 0)
        {
            return Withheld();
        }

        return Points(side) == Points(other) && !IsStrong(side) ? Disagreement() : Leaning(side);
    }

    private bool IsFlagged(Side side)
    {
        int onSheet = sheet?.PointsFor(side) ?? 0;
        int inApple = apple?.PointsFor(side) ?? 0;
        if (onSheet == 2 || (inApple == 2 && sheet?.Side != SideEvidence.Opposite(side)))
        {
            return true;
        }

        return onSheet + inApple > 0 && Points(side) - Points(SideEvidence.Opposite(side)) >= PointsToFlagALeaning;
    }

    private Finding Row(FindingStatus status, string headline, string lead) =>
        new(Domain.Lateral, status, headline) { Detail = Words.Join(all.Select(each => each.Sentence)), Lead = lead };

    private Finding Flagged(Side side)
    {
        string what = sheet?.Side == side ? "missed" : "found late or missed";
        string headline = $"Things on the {Words.Of(side)} were {what}";
        return Row(FindingStatus.Flagged, headline, $"{headline}, which neglect or a field defect can cause.") with
        {
            Side = side,
            Cautions = [.. Cautions(side).Prepend("Neglect or a field defect can cause this; these tasks do not tell them apart.")],
        };
    }

    private Finding SlowButComplete(Side side)
    {
        string headline = $"Slower to the {Words.Of(side)}, but the whole sheet was searched";
        string lead = $"Things on the {Words.Of(side)} were found later but not left out, which a field defect can cause.";
        return Row(FindingStatus.Inconclusive, headline, lead) with
        {
            Side = side,
            Cautions = [.. Cautions(side).Prepend("A field defect can cause this, and so can mild neglect. The visual field was not tested.")],
        };
    }

    private Finding Leaning(Side side)
    {
        string what = sheet?.Side == side ? "The misses lean" : "The search was poorer";
        string headline = $"{what} to the {Words.Of(side)}, but not enough to be sure";
        var cautions = new List<string> { "Chance, mild neglect or a field defect can cause this." };
        if (sheet?.Limit is { } limit)
        {
            cautions.Add($"Cancellation cannot settle it: {limit}.");
        }

        return Row(FindingStatus.Inconclusive, headline, $"{headline}.") with { Side = side, Cautions = [.. cautions, .. Cautions(side)] };
    }

    private Finding Disagreement() =>
        Row(FindingStatus.Inconclusive, "The tasks disagree about the sides", "The tasks point to opposite sides, so neither is named.");

    private Finding NotShown() =>
        Row(FindingStatus.NotShown, "Neither side was left out", "Neither side was left out of the search.") with
        {
            Detail = Words.Join(Words.Join(all.Select(each => each.Sentence)), "This does not rule out mild neglect or a field defect."),
        };

    private Finding Withheld()
    {
        string why = sheet?.Limit ?? apple?.Limit ?? "apple search alone cannot rule out a side";
        return Row(FindingStatus.Withheld, $"Cannot be judged: {why}", $"Left and right cannot be compared{(sheet?.Limit is null ? "" : " in cancellation")}: {why}.");
    }

    private IEnumerable<string> Cautions(Side side)
    {
        if (visit?.Lesion == (side == Side.Left ? LesionSide.Left : LesionSide.Right))
        {
            yield return "This is the side of the lesion, which is unusual.";
        }

        if (sheet?.Side == side && sheetResult?.DistractorsMarked > sheetResult?.Hits)
        {
            yield return "More distractors than targets were marked, so the task may not have been understood.";
        }
    }
}
