namespace ScreeningKiosk.Exchange.Gaze;

/// <summary>What the user says about a table's columns. It overrules the header.</summary>
internal sealed record ColumnOptions
{
    /// <summary>Time, x and y; then perhaps x and y of a second eye.</summary>
    public string[]? Names { get; init; }

    public string? TimeUnit { get; init; }

    public string? PositionUnit { get; init; }

    public bool IsEmpty => Names is null && TimeUnit is null && PositionUnit is null;
}
