namespace ScreeningKiosk.Tasks.LookTap;

// The details of the task's events. Their text is what is stored.

internal readonly record struct BlockDetail(TargetOrder Order, LookTapMode Mode)
{
    public static BlockDetail Of(TaskEvent entry) => new(entry.Choice<TargetOrder>("order"), entry.Choice<LookTapMode>("mode"));

    public string Text(int size) => $"size={size} order={Order} mode={Mode}".ToLowerInvariant();
}

internal readonly record struct RepetitionDetail(int Repetition)
{
    public string Text() => $"repetition={Repetition}";
}

internal readonly record struct TapDetail(int Target)
{
    public static TapDetail Of(TaskEvent entry) => new((int)entry.Number("target"));

    public string Text() => $"target={Target}";
}

internal readonly record struct TrialEndDetail(bool Completed)
{
    public static TrialEndDetail Of(TaskEvent entry) => new(entry.Number("completed") == 1);

    public string Text() => $"completed={(Completed ? 1 : 0)}";
}
