namespace ScreeningKiosk.Tasks;

/// <summary>The detail of a <see cref="TaskEvent.Item"/> whose look matters. Its text is what is stored.</summary>
internal readonly record struct ItemDetail(ItemLook Look, PointMm Place)
{
    public static ItemDetail Of(TaskEvent entry) => new(entry.Choice<ItemLook>("look"), entry.Place());

    public string Text() => $"look={Look} {Details.Of(Place)}";
}
