using ScreeningKiosk.Analysis.Cancellation;
using ScreeningKiosk.Analysis.FieldCheck;
using ScreeningKiosk.Tasks.Cancellation;
using ScreeningKiosk.Tasks.FieldCheck;

namespace ScreeningKiosk.Analysis.Findings;

/// <summary>
/// Reads the search tasks and the field check together. A field defect hides a lone dot, but a search makes up for it;
/// neglect spoils the search, and hides a lone dot only if it is dense. The rules are ours, and docs/findings.md has them as a table.
/// </summary>
internal sealed record SidePattern(Finding Lateral, Finding Field)
{
    public const string NotToldApart = "Neglect or a field defect can cause this; this session does not tell them apart.";
    public const string FieldOrMildNeglect = "A field defect can cause this, and so can mild neglect.";
    public const string RulesOutNeither = "This does not rule out mild neglect or a field defect.";

    private const string RulesOutNoMildNeglect = "This does not rule out mild neglect.";
    private const string MayBeNeglect = "Dense neglect can also hide a lone dot.";

    /// <param name="sheet">What cancellation alone says.</param>
    public static SidePattern Of(Finding lateral, SideEvidence? sheet, SessionResults results)
    {
        KnownFacts known = results.Session?.Visit.Known ?? KnownFacts.Nothing;
        FieldResult? check = results.Find<FieldResult>(FieldDesign.Task);
        FieldResult[] others = [.. results.Tasks.OfType<FieldResult>().Where(other => !ReferenceEquals(other, check))];
        var pattern = new SidePattern(lateral, FieldFinding.Of(check, others, known));
        if (check is null || FieldFinding.Contradictions(check, others).Any())
        {
            return pattern;
        }

        if (pattern.Field is { Status: FindingStatus.Flagged, Side: { } blind })
        {
            return pattern.WithLoss(blind, sheet);
        }

        if (
            lateral.Side is { } side
            && FieldReading.SpeaksAgainstDefect(check, side, MissedInside(results, sheet, side))
            && !known.HasFieldDefect(side)
        )
        {
            return pattern.WithSight(side, seesFar: check.On(side).Wrong() <= 1);
        }

        return pattern;
    }

    /// <summary>A centre that is spared out to the inner dots would have found these, on its way over the middle of the sheet.</summary>
    private static bool MissedInside(SessionResults results, SideEvidence? sheet, Side side)
    {
        const double insideMm = 85;
        const int fewest = 2;
        if (
            sheet?.PointsFor(side) != 2
            || results.Find<CancellationResult>(CancellationLayout.Task) is not { Figures: var figures }
        )
        {
            return false;
        }

        IEnumerable<Target> missed = figures.Items.Where(
            (item, index) => item.Label == CancellationLayout.TargetLabel && !figures.Marks.Contains(index)
        );
        return missed.Count(item => item.XMm < 0 == (side == Side.Left) && Math.Abs(item.XMm) <= insideMm) >= fewest;
    }

    private static string[] Replacing(Finding row, string caution) =>
        [caution, .. row.Cautions.Where(each => each is not (NotToldApart or FieldOrMildNeglect))];

    private SidePattern WithLoss(Side side, SideEvidence? sheet)
    {
        if (Lateral.Side == SideEvidence.Opposite(side) && Lateral.Status == FindingStatus.Flagged)
        {
            const string opposite = "The search and the field check point to opposite sides.";
            return new SidePattern(
                Lateral with
                {
                    Cautions = Replacing(Lateral, opposite),
                },
                Field with
                {
                    Status = FindingStatus.Inconclusive,
                    Cautions = [opposite, .. Field.Cautions],
                }
            );
        }

        if (Lateral.Status == FindingStatus.Flagged && sheet?.Side == side)
        {
            return BothMissed(side);
        }

        bool wasSearched = sheet?.Weight == Weight.Even && Lateral.Cautions.All(caution => caution != SideVerdict.ComesAndGoes);
        Finding field = wasSearched
            ? Field with
            {
                Cause = Cause.FieldDefect,
                Lead = $"{Field.Headline}, yet that side was searched: this fits a field defect better than neglect.",
            }
            : Field with
            {
                Lead = $"{Field.Headline}: a field defect or dense neglect, and this session cannot tell which.",
                Cautions = [$"{MayBeNeglect} Cancellation did not rule that out.", .. Field.Cautions],
            };
        return new SidePattern(ExplainedByField(side, wasSearched), field);
    }

    private Finding ExplainedByField(Side side, bool wasSearched)
    {
        if (Lateral.Status == FindingStatus.NotShown)
        {
            return Lateral with { Lead = null, Detail = Lateral.Detail.Replace(RulesOutNeither, RulesOutNoMildNeglect) };
        }

        if (Lateral.Side != side)
        {
            return Lateral;
        }

        return Lateral with
        {
            Status = FindingStatus.Inconclusive,
            Lead = null,
            Cautions = Replacing(
                Lateral,
                Words.Join("The loss of field can explain this.", wasSearched ? RulesOutNoMildNeglect : null)
            ),
        };
    }

    private SidePattern BothMissed(Side side) =>
        new(
            Lateral with
            {
                Lead =
                    $"Things on the {Words.Of(side)} were missed, and lone dots too: neglect, a field defect or both, and these tasks cannot tell which.",
            },
            Field with
            {
                Status = FindingStatus.Inconclusive,
                Lead = null,
                Cautions = [MayBeNeglect, .. Field.Cautions],
            }
        );

    private SidePattern WithSight(Side side, bool seesFar)
    {
        string seen = seesFar ? "lone dots there were seen" : "lone dots near the middle were seen";
        if (Lateral.Status != FindingStatus.Flagged)
        {
            string caution = $"{Words.Capital(seen)}, so mild neglect is likelier than a field defect.";
            return Lateral.Cautions.Contains(FieldOrMildNeglect)
                ? this with
                {
                    Lateral = Lateral with { Lead = $"{Lateral.Headline}.", Cautions = Replacing(Lateral, caution) },
                }
                : this;
        }

        return new SidePattern(
            Lateral with
            {
                Cause = Cause.Neglect,
                Lead = $"{Lateral.Headline}, though {seen}: this fits neglect better than a field defect.",
                Cautions = Replacing(Lateral, $"A partial or outer field defect on the {Words.Of(side)} is not ruled out."),
            },
            Field with
            {
                Lead = null,
            }
        );
    }
}
