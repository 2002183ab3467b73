namespace ScreeningKiosk.Analysis;

/// <summary>One value of a result, flat, for tables and the hospital's systems.</summary>
/// <param name="Code">Unique within a task, and never changed once released.</param>
/// <param name="Unit">A UCUM code; null for a category.</param>
/// <param name="Value">A number, or a category's word; null if it could not be measured.</param>
internal sealed record Measurement(string Code, string Meaning, string? Unit, object? Value)
{
    public const string Count = "{count}";
    public const string Ratio = "1";

    public Rating? Rating { get; init; }
}
