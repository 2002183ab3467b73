using ScreeningKiosk.Analysis.Norms;

namespace ScreeningKiosk.Analysis.Findings;

/// <summary>Judges a row that is only measured by the clinic's own controls, where there are enough.</summary>
internal static class NormVerdict
{
    public static Finding Judge(Finding row, LocalNorms norms)
    {
        // The trails' rows have their own references.
        if (
            row is not { Status: FindingStatus.Measured, Domain: not (Domain.Speed or Domain.Switching), Yardstick: { } stick }
            || norms.Of(stick) is not { HealthyRange: { } limits, Value: { } value } norm
        )
        {
            return WithOthers(row, norms);
        }

        bool isWorse = limits.IsWorse(stick, value);
        string range = $"the {limits.Text(stick)} of {HealthyRange.Coverage:0%} of healthy people ({norm.Controls} controls)";
        row = row with
        {
            Detail = Words.Join(row.Detail, $"{Words.Capital(stick.Name)}: {(isWorse ? "worse" : "no worse")} than {range}."),
        };
        if (!isWorse)
        {
            bool isSettled = row.Cautions.Count == 0;
            return WithOthers(
                row with
                {
                    Status = isSettled ? FindingStatus.NotShown : row.Status,
                    Cause = null,
                    Lead = null,
                },
                norms
            );
        }

        if (row.CautionIfWorse is { } caution)
        {
            row = row with { Cautions = [.. row.Cautions, caution] };
        }

        string lead = $"{Words.Capital(stick.Name)} ({stick.Text(value)}) was worse than in 19 of 20 healthy controls.";
        row =
            row.Cautions.Count == 0
                ? row with
                {
                    Status = FindingStatus.Flagged,
                    Lead = row.Lead ?? lead,
                }
                : row with
                {
                    Status = FindingStatus.Inconclusive,
                };
        return WithOthers(row, norms);
    }

    /// <summary>The row's other numbers never decide it, since with so many a healthy person has some outside.</summary>
    private static Finding WithOthers(Finding row, LocalNorms norms)
    {
        if (row.Status >= FindingStatus.Withheld)
        {
            return row;
        }

        string[] worse =
        [
            .. from stick in Yardsticks.All
            where stick.Domain == row.Domain && stick != row.Yardstick
            let norm = norms.Of(stick)
            where norm.HealthyRange?.IsWorse(stick, norm.Value!.Value) == true
            select stick.Name,
        ];
        return worse.Length == 0
            ? row
            : row with
            {
                Detail = Words.Join(row.Detail, $"Outside the controls' range: {string.Join(", ", worse)}."),
            };
    }
}
