using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Reports.Layout;
using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Reports.TrailMaking;

/// <summary>The patient beside the paper's groups.</summary>
internal static class GroupTable
{
    public static void Add(PageFlow flow, TrailMakingResult[] parts)
    {
        string[][] rows = [.. parts.Where(part => part.Completed && part.Task != TrailParts.BCircles).SelectMany(Rows)];
        if (rows.Length == 0)
        {
            return;
        }

        flow.Heading("Context: the groups of Singh et al. 2017");
        flow.Table(
            [
                [
                    "Mean ± SD",
                    "This patient",
                    .. PaperGroups.Of(parts[0].Task).Select(group => $"{group.Name} (n = {group.Size})"),
                ],
                .. rows,
            ],
            columnWidth: 30
        );
        flow.Paragraph(
            "These groups were tested on a robot with other layouts, and their times are skewed. They are context, not norms for this kiosk.",
            Styles.Small
        );
    }

    private static IEnumerable<string[]> Rows(TrailMakingResult part)
    {
        string name = TrailWords.PartName(part);
        PaperGroup[] groups = PaperGroups.Of(part.Task);
        yield return
        [
            $"{name}: time (s)",
            MeasureTable.Cell(part, Measure.TotalTime, $"{part.TotalTimeS:0.0}"),
            .. groups.Select(group => $"{group.TimeS:0.0} ± {group.TimeSd:0.0}"),
        ];
        if (part.TotalFixations is { } count)
        {
            yield return
            [
                $"{name}: fixations",
                MeasureTable.Cell(part, Measure.TotalFixations, $"{count}"),
                .. groups.Select(group => $"{group.Fixations:0} ± {group.FixationsSd:0}"),
            ];
        }
    }
}
