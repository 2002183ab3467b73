using ScreeningKiosk.Exchange.Text;

namespace ScreeningKiosk.Exchange.Tables;

/// <summary>The columns of a patient list, under their usual names in English, German and Spanish. An absent one is −1.</summary>
internal sealed class PatientColumns(Table table)
{
    public static readonly string[] IdNames = Split(
        "patient_id|id|mrn|patient_number|patient_no|medical_record_number|Patienten-ID|Pat-ID|Patientennummer|Patientennr|Pat-Nr|PID|ID paciente|ID del paciente|NHC|número de historia|Nº historia|historia clínica"
    );

    private static readonly string[] WholeNames = Split(
        "patient_name|full_name|Patientenname|nombre completo|nombre y apellidos|nombre del paciente"
    );
    private static readonly string[] GivenNames = Split("first_name|given_name|forename|Vorname|Vornamen|nombres");
    private static readonly string[] FamilyNames = Split(
        "last_name|family_name|surname|Nachname|Familienname|apellidos|apellido|primer apellido|apellido 1|apellido paterno"
    );

    public int Id { get; } = table.RequiredColumn(IdNames);

    public int Born { get; } =
        Find(
            table,
            "birth_date|date_of_birth|dob|born|birthday|Geburtsdatum|Geb-Datum|geboren|geb|fecha de nacimiento|fecha nacimiento|F nacimiento|nacimiento"
        );

    public int Education { get; } =
        Find(
            table,
            "education_years|education|years_of_education|Bildungsjahre|Bildung (Jahre)|Ausbildung (Jahre)|Ausbildungsjahre|Schuljahre|escolaridad|años de escolaridad|escolaridad (años)|educación|años de educación|años de estudios|estudios (años)"
        );

    public int Hand { get; } = Find(table, "hand|hand_used|mano");

    public int DominantHand { get; } =
        Find(table, "dominant_hand|handedness|Händigkeit|Haendigkeit|dominante Hand|mano dominante|lateralidad");

    public int WeakSide { get; } =
        Find(
            table,
            "weak_side|paresis|hemiparesis|Parese|Hemiparese|betroffene Seite|lado débil|lado afectado|paresia|hemiparesia"
        );

    public int StrokeDate { get; } =
        Find(
            table,
            "stroke_date|date_of_stroke|Schlaganfalldatum|Datum des Schlaganfalls|fecha del ictus|fecha ictus|fecha del ACV"
        );

    public int FieldDefect { get; } =
        Find(
            table,
            "field_defect|hemianopia|Gesichtsfelddefekt|Gesichtsfeldausfall|Hemianopsie|defecto campimétrico|hemianopsia"
        );

    public int Aphasia { get; } = Find(table, "aphasia|Aphasie|afasia");

    public int EyePalsy { get; } = Find(table, "eye_palsy|Augenmuskelparese|parálisis ocular");

    public int Lesion { get; } = Find(table, "lesion|lesion_side|Läsion|Läsionsseite|lesión|lado de la lesión");

    public int Glasses { get; } = Find(table, "glasses|Brille|gafas|lentes|anteojos");

    public int Control { get; } = Find(table, "healthy_control|control|Kontrolle|gesunde Kontrolle|Kontrollperson|control sano");

    public int Language { get; } = Find(table, "language|Sprache|idioma");

    /// <summary>In the order in which they are joined.</summary>
    public int[] Names { get; } = FindNames(table);

    /// <summary>German has no dates with the month first.</summary>
    public bool PutsDayFirst => Born >= 0 && table.Key(Born).StartsWith("geb", StringComparison.Ordinal);

    public int[] All =>
        [
            .. Names,
            Id,
            Born,
            Education,
            Hand,
            Lesion,
            Glasses,
            Control,
            Language,
            DominantHand,
            WeakSide,
            StrokeDate,
            FieldDefect,
            Aphasia,
            EyePalsy,
        ];

    private static string[] Split(string names) => names.Split('|');

    private static int Find(Table table, string names) => table.Column(Split(names));

    /// <summary>"Name" is the family name beside a given name, the given name beside a family name, and alone the whole.</summary>
    private static int[] FindNames(Table table)
    {
        int whole = table.Column(WholeNames);
        int given = table.Column(GivenNames);
        int family = table.Column(FamilyNames);
        int plain = table.Column("name", "nombre");
        if (whole >= 0 && given >= 0 && family < 0 && table.Key(whole) is "patientname" or "patientenname")
        {
            return [given, whole];
        }

        if (whole >= 0 || (plain >= 0 && given < 0 && family < 0))
        {
            return [whole >= 0 ? whole : plain];
        }

        if (given < 0 && plain < 0)
        {
            return [table.RequiredColumn("name")];
        }

        int[] parts = [given >= 0 ? given : plain, family < 0 && plain >= 0 ? plain : table.RequiredColumn(FamilyNames)];
        return table.Column("segundo apellido", "apellido 2", "apellido materno") is >= 0 and var second
            ? [.. parts, second]
            : parts;
    }
}
