namespace ScreeningKiosk.Simulator;

internal enum SheetRoute
{
    Columns,
    Rows,

    /// <summary>Always on to the nearest target that is not yet marked.</summary>
    Nearest,
}

/// <summary>How someone works through the cancellation sheet.</summary>
/// <param name="PauseMs">The mean of an extra, uneven wait before each mark.</param>
/// <param name="Persists">Goes over the same targets again and again, and never says that it is done.</param>
internal sealed record SheetHabit(
    SheetRoute Route = SheetRoute.Columns,
    Side StartsOn = Side.Left,
    double PauseMs = 0,
    double RemarkChance = 0,
    bool Persists = false
)
{
    /// <summary>If given, exactly this many of the least noticed targets are missed, and one on the other side.</summary>
    public int? Overlooks { get; init; }
}
