using System.Globalization;

namespace ScreeningKiosk.Research.AdaptiveSearch;

// The details of the task's events. Their text is what is stored, and there the searches count from 1.

internal sealed record EarlierDetail(int Search, StimulusVisits Visits)
{
    public static EarlierDetail Of(TaskEvent entry) =>
        new(AdaptiveFields.SearchOf(entry), new StimulusVisits(AdaptiveFields.PointOf(entry), (int)entry.Number("visits")));

    public string Text() => $"search={Search + 1} visits={Visits.Count} {AdaptiveFields.Text(Visits.Point)}";
}

internal readonly record struct RunDetail(int Number)
{
    public string Text() => $"number={Number}";
}

/// <param name="DueMs">Null unless the trials keep to a schedule.</param>
internal sealed record StimulusDetail(int Trial, int Search, double[] Point, string? Name, double? DueMs)
{
    public static StimulusDetail Of(TaskEvent entry) =>
        new(
            (int)entry.Number("trial"),
            AdaptiveFields.SearchOf(entry),
            AdaptiveFields.PointOf(entry),
            entry.Text("name") is { } name ? Uri.UnescapeDataString(name) : null,
            AdaptiveFields.DueOf(entry)
        );

    public string Text()
    {
        string name = Name is null ? "" : $" name={Uri.EscapeDataString(Name)}";
        return $"trial={Trial} search={Search + 1} {AdaptiveFields.Text(Point)}{name}{AdaptiveFields.Due(DueMs)}";
    }
}

internal readonly record struct ResponseDetail(int Trial, double Value)
{
    public static ResponseDetail Of(TaskEvent entry) => new((int)entry.Number("trial"), entry.Number("value"));

    public string Text() => $"trial={Trial} value={Value}";
}

internal readonly record struct FillerDetail(int Search, string Reason, double? DueMs = null)
{
    public string Text() => $"search={Search + 1} reason={Reason}{AdaptiveFields.Due(DueMs)}";
}

/// <summary>The fields that several details share.</summary>
internal static class AdaptiveFields
{
    public static string Text(double[] point) => $"at={string.Join('/', point.Select(value => $"{value:0.####}"))}";

    public static string Due(double? dueMs) => dueMs is null ? "" : $" due={dueMs:0.###}";

    public static double? DueOf(TaskEvent entry) => entry.Text("due") is null ? null : entry.Number("due");

    public static double[] PointOf(TaskEvent entry)
    {
        static double Parse(string part) =>
            double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

        double[] point = Array.ConvertAll((entry.Text("at") ?? "").Split('/'), Parse);
        if (point.Length > StimulusSpace.MostAxes || !point.All(value => Math.Abs(value) <= 1))
        {
            throw Details.Missing(entry, "at");
        }

        return point;
    }

    public static int SearchOf(TaskEvent entry)
    {
        double number = entry.Number("search");
        return number is >= 1 and <= StimulusSpace.Searches ? (int)number - 1 : throw Details.Missing(entry, "search");
    }
}
