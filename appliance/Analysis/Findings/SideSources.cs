using ScreeningKiosk.Analysis.AppleSearch;
using ScreeningKiosk.Analysis.Cancellation;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Tasks.AppleSearch;
using ScreeningKiosk.Tasks.Cancellation;

namespace ScreeningKiosk.Analysis.Findings;

/// <summary>Gathers a session's evidence on sides. Cancellation and apple search are the tests; the rest can only support or question them.</summary>
internal sealed class SideSources
{
    public SideSources(SessionResults results)
    {
        CancellationResult? cancellation = results.Find<CancellationResult>(CancellationLayout.Task);
        AppleSearchResult? search = results.Find<AppleSearchResult>(AppleDesign.Task);
        TrailMakingResult[] parts = results.PartsTried();
        SideEvidence? onTheSheet = null;
        if (cancellation?.Extent() > 0)
        {
            SheetResult = cancellation;
            Sheet = CancellationEvidence.Of(cancellation);
            onTheSheet = Beside(Sheet, cancellation);
        }

        if (search?.Extent() > 0)
        {
            Apple = TimingEvidence.OfApple(search);
        }

        SideEvidence? gaze = GazeEvidence.Of(SheetResult, parts);
        SideEvidence? trails = TimingEvidence.OfTrails(parts);

        // One healthy trail in twenty leans, so a leaning counts only beside something else.
        if (trails?.Weight == Weight.Leans && !new[] { Sheet, Apple, gaze }.Any(other => other?.Side == trails.Side))
        {
            trails = null;
        }

        All = [.. new[] { Sheet, onTheSheet, Apple, trails, gaze }.OfType<SideEvidence>()];
        TaskResult[] others =
        [
            .. results.Tasks.Where(each =>
                each.Extent() > 0 && !ReferenceEquals(each, cancellation) && !ReferenceEquals(each, search)
            ),
        ];
        OtherAttempts =
        [
            .. others.OfType<CancellationResult>().Select(CancellationEvidence.Of),
            .. others.OfType<AppleSearchResult>().Select(TimingEvidence.OfApple).Where(each => each.Weight == Weight.Strong),
        ];
    }

    public CancellationResult? SheetResult { get; }

    public SideEvidence? Sheet { get; }

    public SideEvidence? Apple { get; }

    /// <summary>Of the attempts that are reported.</summary>
    public SideEvidence[] All { get; }

    /// <summary>Any other sheet, and any other apple search that showed a side.</summary>
    public SideEvidence[] OtherAttempts { get; }

    public string Sentences =>
        Words.Join([.. All.Select(each => each.Sentence), .. OtherAttempts.Select(each => $"Another attempt. {each.Sentence}")]);

    public int Points(Side side) => All.Sum(each => each.PointsFor(side));

    public bool IsStrong(Side side) => All.Any(each => each is { Weight: Weight.Strong } && each.Side == side);

    private static SideEvidence? Beside(SideEvidence marks, CancellationResult result) =>
        marks.Weight switch
        {
            Weight.Even => TimingEvidence.OfSheet(result),
            Weight.None => null,
            _ => CancellationEvidence.Habits(result),
        };
}
