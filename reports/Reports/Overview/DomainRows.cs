using ScreeningKiosk.Analysis;
using ScreeningKiosk.Analysis.Findings;
using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Reports.Layout;

namespace ScreeningKiosk.Reports.Overview;

/// <summary>A row for each domain that was tested, and one line for the rest, so that a missing row is never read as a sound one.</summary>
/// <param name="scale">Of the type, for a crowded page.</param>
internal sealed class DomainRows(IReadOnlyList<Finding> findings, Picture[] pictures, PageFlow flow, double scale)
{
    private const double NameMm = 26;
    private const double PictureWidthMm = 26;
    private const double PictureHeightMm = 12;
    private const double TextLeftMm = StatusBadge.WidthMm + 3 + NameMm;

    private readonly Finding[] tested = [.. findings.Where(row => row.Status != FindingStatus.NotTested)];
    private readonly string untested = flow.Say(FindingNames.NotTested(findings));

    public double HeightMm => tested.Sum(RowMm) + UntestedMm;

    private double PaddingMm => 1.7 * scale * scale;

    private double TextMm => flow.Width - TextLeftMm;

    private TextStyle Detail => Styles.Cell with { Size = 2.85 * scale };

    private TextStyle Caution => Detail.Strong.In(Palette.Caution);

    private double UntestedMm => untested == "" ? 0 : flow.Painter.HeightOf(untested, TextMm + NameMm, Detail) + 2 * PaddingMm;

    public void Add()
    {
        foreach (Finding row in tested)
        {
            flow.Block(RowMm(row), box => Draw(row, box));
        }

        flow.Block(UntestedMm, box =>
        {
            Rule(box.Top, box);
            if (untested == "")
            {
                return;
            }

            Rule(box.Bottom, box);
            double top = box.Top + PaddingMm;
            flow.Painter.Text(
                flow.Say("Not tested"),
                box.Left + StatusBadge.WidthMm / 2,
                top + Detail.LineHeight / 2,
                Styles.Small.Centred
            );
            var text = new Box(box.Left + TextLeftMm - NameMm, top, TextMm + NameMm, 0);
            flow.Painter.Paragraph(Words.Capital(untested), text, Detail.In(Palette.Muted));
        });
    }

    private Picture? PictureOf(Finding row) => Array.Find(pictures, picture => picture.Domain == row.Domain);

    private double TextMmOf(Finding row) => PictureOf(row) is null ? TextMm : TextMm - PictureWidthMm - 3;

    private TextStyle Headline(Finding row) =>
        Styles.Body.Strong with
        {
            Size = (row.Status <= FindingStatus.Inconclusive ? 3.5 : 3.1) * scale,
        };

    /// <summary>The mark keeps a caution apart from the detail where there is no colour.</summary>
    private (string Text, TextStyle Style)[] Paragraphs(Finding row)
    {
        (string Text, TextStyle Style)[] all =
        [
            (flow.Say(row.Headline), Headline(row)),
            (flow.Say(row.Detail), Detail),
            (row.Cautions.Count > 0 ? $"{flow.Say("Caution")}: {flow.Say(Words.Join(row.Cautions))}" : "", Caution),
        ];
        return Array.FindAll(all, paragraph => paragraph.Text.Length > 0);
    }

    private double RowMm(Finding row)
    {
        double textMm = Paragraphs(row).Sum(paragraph => flow.Painter.HeightOf(paragraph.Text, TextMmOf(row), paragraph.Style));
        double nameMm = StatusBadge.HeightMm + (FindingNames.SourceOf(row).Length > 0 ? Styles.Tiny.LineHeight : 0);
        double pictureMm = PictureOf(row) is null ? 0 : PictureHeightMm + Styles.Tiny.LineHeight;
        return Math.Max(Math.Max(nameMm, pictureMm), textMm) + 2 * PaddingMm;
    }

    private void Rule(double y, Box box) => flow.Painter.Line(box.Left, y, box.Right, y, Palette.Rule, 0.25);

    private void Draw(Finding row, Box box)
    {
        Painter painter = flow.Painter;
        double top = box.Top + PaddingMm;
        double midY = top + Headline(row).LineHeight / 2;
        double nameLeft = box.Left + TextLeftMm - NameMm;
        Rule(box.Top, box);
        StatusBadge.Draw(flow, box.Left, midY - StatusBadge.HeightMm / 2, row.Status);
        painter.Fit(
            flow.Say(FindingNames.Of(row.Domain)),
            new Box(nameLeft, midY, NameMm - 2.5, 0),
            Styles.Body.Strong.In(Palette.Accent)
        );
        painter.Text(flow.Say(FindingNames.SourceOf(row)), nameLeft, midY + 3.8, Styles.Tiny);
        if (PictureOf(row) is { } picture)
        {
            var frame = new Box(box.Right - PictureWidthMm, top, PictureWidthMm, PictureHeightMm);
            picture.Draw(flow, frame);
            painter.Text(flow.Say(picture.Title), frame.MidX, frame.Bottom + 0.6 * Styles.Tiny.LineHeight, Styles.Tiny.Centred);
        }

        foreach ((string text, TextStyle style) in Paragraphs(row))
        {
            top = painter.Paragraph(text, new Box(box.Left + TextLeftMm, top, TextMmOf(row), 0), style);
        }
    }
}
