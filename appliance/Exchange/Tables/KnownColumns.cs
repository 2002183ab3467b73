namespace ScreeningKiosk.Exchange.Tables;

/// <summary>What the clinician knew, as the tables of an export name it. A patient list is read by the same names.</summary>
internal static class KnownColumns
{
    public static IReadOnlyList<(string Name, string Meaning, Func<SessionInfo, string?> Value)> All { get; } =
    [
        ("dominant_hand", "left or right", session => session.Visit.Known.DominantHand?.ToString().ToLowerInvariant()),
        ("weak_side", "The side of the body that is weak: left, right, both or none", session =>
            Word(session.Visit.Known.WeakSide)
        ),
        ("stroke_date", "Shifted with the visit's date if de-identified", session =>
            session.Visit.Known.StrokeDate?.ToString("O")
        ),
        ("field_defect", "A field defect known before the test: left, right, both or none", session =>
            Word(session.Visit.Known.FieldDefect)
        ),
        ("aphasia", "yes or no", session => Word(session.Visit.Known.Aphasia)),
        ("eye_palsy", "The eye with a palsy: left, right, both or none", session => Word(session.Visit.Known.EyePalsy)),
    ];

    private static string? Word(Affected affected) => affected == Affected.Unknown ? null : $"{affected}".ToLowerInvariant();

    private static string? Word(bool? fact) =>
        fact switch
        {
            true => "yes",
            false => "no",
            null => null,
        };
}
