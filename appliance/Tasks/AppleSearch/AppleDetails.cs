namespace ScreeningKiosk.Tasks.AppleSearch;

// The details of the task's messages. Their text is what is stored.

internal readonly record struct SearchDetail(AppleCell Cell)
{
    public static SearchDetail Of(TaskEvent entry) =>
        new(new AppleCell(entry.Choice<AppleCondition>("condition"), (int)entry.Number("size"), entry.Choice<Side>("side")));

    public string Text(string message, int trial)
    {
        string text = $"trial={trial} condition={Cell.Condition} size={Cell.Size} side={Cell.Side}".ToLowerInvariant();
        return AppleMessages.EgiCode(message, Cell) is { } code ? $"{text} code={code}" : text;
    }
}

/// <summary>Follows the search's own detail when the gaze has arrived.</summary>
internal readonly record struct ReactionDetail(double ReactionMs)
{
    public static ReactionDetail Of(TaskEvent entry) => new(entry.Number("rt"));

    public string Text() => $"rt={ReactionMs:0.###}";
}
