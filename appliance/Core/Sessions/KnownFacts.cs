namespace ScreeningKiosk.Core;

/// <summary>The patient's own side.</summary>
internal enum Affected
{
    Unknown,
    None,
    Left,
    Right,
    Both,
}

/// <summary>What the clinician knew before the test. Each fact is optional.</summary>
internal sealed record KnownFacts
{
    public static KnownFacts Nothing { get; } = new();

    public HandUsed? DominantHand { get; init; }

    public Affected WeakSide { get; init; }

    public DateOnly? StrokeDate { get; init; }

    public Affected FieldDefect { get; init; }

    public bool? Aphasia { get; init; }

    /// <summary>The eye that does not move freely.</summary>
    public Affected EyePalsy { get; init; }

    /// <summary>The sound hand, or else the dominant one.</summary>
    public HandUsed? SuggestedHand() =>
        WeakSide switch
        {
            Affected.Left => HandUsed.Right,
            Affected.Right => HandUsed.Left,
            _ => DominantHand,
        };

    public Eyes? SuggestedEye() =>
        EyePalsy switch
        {
            Affected.Left => Eyes.Right,
            Affected.Right => Eyes.Left,
            _ => null,
        };

    public bool IsWeak(HandUsed hand) => Covers(WeakSide, hand == HandUsed.Left ? Side.Left : Side.Right);

    public bool HasFieldDefect(Side side) => Covers(FieldDefect, side);

    public bool HasEyePalsy() => EyePalsy > Affected.None;

    /// <summary>Null if the date is not known, or is after that day.</summary>
    public int? DaysSinceStroke(DateTimeOffset when) =>
        DateOnly.FromDateTime(when.Date).DayNumber - StrokeDate?.DayNumber is >= 0 and var days ? days : null;

    /// <summary>False for values from a file that this program never writes.</summary>
    public bool IsValid() =>
        new[] { WeakSide, FieldDefect, EyePalsy }.All(Enum.IsDefined)
        && Enum.IsDefined(DominantHand ?? HandUsed.Right)
        && StrokeDate is null or { Year: > 1900 };

    private static bool Covers(Affected affected, Side side) =>
        affected == Affected.Both || affected == (side == Side.Left ? Affected.Left : Affected.Right);
}
