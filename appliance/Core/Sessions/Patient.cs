namespace ScreeningKiosk.Core;

internal enum LesionSide
{
    Unknown,
    Left,
    Right,
    Both,
}

/// <summary>A person's record. One made without the registration screen has only its ID.</summary>
internal sealed record Patient(string Id)
{
    public const int LongestName = 120;

    public string Name { get; init; } = "";

    public DateOnly? Born { get; init; }

    public int? EducationYears { get; init; }

    public HandUsed? Hand { get; init; }

    public LesionSide Lesion { get; init; }

    public KnownFacts Known { get; init; } = KnownFacts.Nothing;

    public bool Glasses { get; init; }

    public bool HealthyControl { get; init; }

    public string? Language { get; init; }

    public static int AgeYears(DateOnly born, DateOnly today) =>
        today.Year - born.Year - ((today.Month, today.Day).CompareTo((born.Month, born.Day)) < 0 ? 1 : 0);

    /// <summary>Null until the record is complete.</summary>
    public Visit? VisitOn(DateOnly today) =>
        this is { Born: { } born, EducationYears: { } education, Hand: { } hand }
            ? new Visit(Id, AgeYears(born, today), education, hand, HealthyControl)
            {
                Name = Name,
                Born = born,
                Lesion = Lesion,
                Known = Known,
                Glasses = Glasses,
                Language = Language,
            }
            : null;
}
