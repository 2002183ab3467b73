namespace ScreeningKiosk.Tasks.Cancellation;

/// <summary>The detail of a mark on the sheet. Its text is what is stored.</summary>
/// <param name="Item">An index into the trial's targets.</param>
internal readonly record struct MarkDetail(int Item)
{
    public static MarkDetail Of(TaskEvent entry) => new((int)Math.Floor(entry.Number("item")));

    public string Text() => $"item={Item}";
}
