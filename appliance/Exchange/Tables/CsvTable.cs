using System.Text.Json;
using ScreeningKiosk.Exchange.Text;

namespace ScreeningKiosk.Exchange.Tables;

internal sealed record TidyColumn<TRow>(string Name, string Meaning, Func<TRow, object?> Value);

/// <summary>Lines as R and spreadsheets read them: NA for missing, TRUE and FALSE, and text that stays text.</summary>
internal static class CsvTable
{
    public static string HeaderOf<T>(IEnumerable<TidyColumn<T>> columns) => Line(columns.Select(column => column.Name));

    public static string RowOf<T>(IEnumerable<TidyColumn<T>> columns, T row) => Line(columns.Select(column => column.Value(row)));

    public static string Line(params IEnumerable<object?> values) => string.Join(',', values.Select(Field)) + "\n";

    private static string Field(object? value) =>
        value switch
        {
            null => "NA",
            bool yes => yes ? "TRUE" : "FALSE",
            Enum choice => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString()),
            string text => CsvText.Field(text),
            _ => $"{value}",
        };
}
