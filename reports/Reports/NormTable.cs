using ScreeningKiosk.Analysis;
using ScreeningKiosk.Analysis.Norms;
using ScreeningKiosk.Reports.Layout;

namespace ScreeningKiosk.Reports;

/// <summary>Every number beside its local norm. There is no such page until a norm exists.</summary>
internal static class NormTable
{
    public static void Add(PageFlow flow, SessionResults results)
    {
        var norms = new LocalNorms(results);
        (Yardstick Stick, Norm Norm, ReliableChange? Change)[] rows =
        [
            .. Yardsticks
                .All.Select(stick => (stick, Norm: norms.Of(stick), norms.ChangeOf(stick)))
                .Where(row => row.Norm.Value is not null),
        ];
        if (rows.All(row => row.Norm.HealthyRange is null && row.Change is null))
        {
            return;
        }

        flow.NewPage();
        flow.Title("Against healthy controls");
        flow.Paragraph(
            $"Each range holds {HealthyRange.Coverage:0%} of healthy people on this apparatus, so among this many numbers a healthy person "
                + "usually has one or two outside. A ! marks the worse side. Times allow for age; counts do not.",
            Styles.Cell
        );
        flow.Gap(2);
        flow.Table(
            [
                ["Measure", "This visit", "Healthy range", "Controls"],
                .. rows.Select(row => Cells(row.Stick, row.Norm)),
            ],
            columnWidth: 34
        );
        string[][] changes =
        [
            .. rows.Where(row => row.Change is not null).Select(row => Cells(row.Stick, row.Norm, row.Change!)),
        ];
        if (changes.Length > 0)
        {
            flow.Heading("Change since the last visit");
            flow.Table(
                [
                    ["Measure", "Last visit", "This visit", "Chance and practice"],
                    .. changes,
                ],
                columnWidth: 34
            );
        }
    }

    private static string[] Cells(Yardstick stick, Norm norm) =>
        [
            Words.Capital(stick.Name),
            Marked(stick, norm.Value!.Value, norm.HealthyRange),
            norm.HealthyRange?.Text(stick) ?? "no norm",
            $"{norm.Controls}",
        ];

    private static string[] Cells(Yardstick stick, Norm norm, ReliableChange change) =>
        [
            Words.Capital(stick.Name),
            stick.Text(change.Previous),
            Marked(stick, norm.Value!.Value, change.HealthyRange),
            change.HealthyRange.Text(stick),
        ];

    private static string Marked(Yardstick stick, double value, HealthyRange? limits) =>
        limits?.IsWorse(stick, value) == true ? $"! {stick.Text(value)}" : stick.Text(value);
}
