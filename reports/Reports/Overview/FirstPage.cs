using ScreeningKiosk.Analysis;
using ScreeningKiosk.Analysis.Findings;
using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Reports.Layout;

namespace ScreeningKiosk.Reports.Overview;

/// <summary>The page that stands alone: the summary, the findings and the pictures. It decides nothing.</summary>
internal static class FirstPage
{
    private const double GapMm = 2.5;
    private const double InsetMm = 3;

    // The type of a crowded page shrinks by these steps, so that no finding is pushed off it.
    private static readonly double[] Scales = [1, 0.94, 0.88, 0.82];

    // Spanish and German run longer.
    private static readonly double[] TranslatedScales = [.. Scales, 0.78, 0.74, 0.7];

    /// <param name="keepFreeMm">For what follows on the page.</param>
    /// <param name="wantedMm">What that would take in full. The pictures grow only into the room beyond it.</param>
    public static void Add(
        PageFlow flow,
        SessionResults results,
        IEnumerable<Picture> pictures,
        double keepFreeMm,
        double wantedMm
    )
    {
        var findings = SessionFindings.Of(results);
        Domain[] order = [.. findings.Rows.Select(row => row.Domain)];
        ILookup<bool, Picture> inRow = pictures.ToLookup(picture => picture.IsInRow);
        var strip = new PictureStrip([.. inRow[false].OrderBy(picture => Array.IndexOf(order, picture.Domain))], flow);
        ReportHeader.Add(flow, results);
        AddSummary(flow, [.. findings.Summary.Select(flow.Say)]);
        DomainRows[] sizes = Array.ConvertAll(flow.IsTranslated ? TranslatedScales : Scales, scale => new DomainRows(
            findings.Rows,
            [.. inRow[true]],
            flow,
            scale
        ));
        double roomMm = flow.RoomLeft - GapMm - keepFreeMm;
        DomainRows? besidePictures = sizes
            .Take(Scales.Length)
            .FirstOrDefault(rows => rows.HeightMm + strip.LeastHeightMm <= roomMm);
        (besidePictures ?? sizes.FirstOrDefault(rows => rows.HeightMm <= roomMm, sizes[^1])).Add();
        flow.Gap(GapMm);

        // The pictures give way to the findings, since each task's own page has them too.
        if (besidePictures is not null)
        {
            strip.Add(flow.RoomLeft - wantedMm);
        }
    }

    private static void AddSummary(PageFlow flow, string[] sentences)
    {
        double scale = flow.IsTranslated ? 0.92 : 1;
        TextStyle first = Styles.Body.Strong with { Size = 3.9 * scale };
        TextStyle rest = Styles.Body with { Size = 3.6 * scale };
        double widthMm = flow.Width - 2 * InsetMm - 1.2;
        double heightMm = sentences
            .Select((sentence, index) => flow.Painter.HeightOf(sentence, widthMm, index == 0 ? first : rest))
            .Sum();
        flow.Gap(GapMm);
        flow.Block(heightMm + 0.6 * (sentences.Length - 1) + 2 * InsetMm, box =>
        {
            flow.Painter.Fill(box, Palette.Wash);
            flow.Painter.Fill(box with { Width = 1.2 }, Palette.Ink);
            double top = box.Top + InsetMm;
            foreach ((int index, string sentence) in sentences.Index())
            {
                top =
                    flow.Painter.Paragraph(
                        sentence,
                        new Box(box.Left + 1.2 + InsetMm, top, widthMm, 0),
                        index == 0 ? first : rest
                    ) + 0.6;
            }
        });
        flow.Gap(GapMm);
    }
}
