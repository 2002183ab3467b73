using System.Text;
using System.Text.RegularExpressions;
using ScreeningKiosk.Exchange.Text;

namespace ScreeningKiosk.Exchange.Tables;

/// <summary>A list of patients from a spreadsheet or another system. Only an ID and a name are needed.</summary>
internal sealed partial record PatientList(IReadOnlyList<(int Line, Patient Patient)> Rows, IReadOnlyList<string> Warnings)
{
    public const int MostRows = 200_000;

    private static readonly string[] IdNames = ["patient_id", "id", "mrn", "patient_number"];

    /// <param name="codePage">For a file that is not Unicode.</param>
    public static PatientList Read(string path, DateOnly today, DateOrder? order, Encoding? codePage)
    {
        (Encoding encoding, bool isAssumed) = TextFile.EncodingOfNames(path, codePage);
        T Pass<T>(Func<Table, T> read) =>
            TextFile.Read(
                path,
                reader =>
                {
                    using var table = Table.Open(path, reader, IdNames, "the columns patient_id,name,birth_date");
                    return read(table);
                },
                encoding
            );
        DateOrder dateOrder = order ?? Pass(OrderOfDates);
        PatientList list = Pass(table => ReadRows(table, today, dateOrder));
        return list.Rows.Count == 0
                ? throw new BadInputException(path, "there is a header but no patient", "Export the list again")
            : isAssumed
                ? list with
                {
                    Warnings =
                    [
                        .. list.Warnings,
                        "The file is not Unicode, and was read as Windows-1252. If accented names look wrong, save it as UTF-8.",
                    ],
                }
            : list;
    }

    private static int BirthColumn(Table table) => table.Column("birth_date", "date_of_birth", "dob", "born", "birthday");

    private static DateOrder OrderOfDates(Table table)
    {
        int born = BirthColumn(table);
        BadInputException? ambiguous = null;
        while (born >= 0 && table.Next())
        {
            if (Dates.OrderShownBy(table.Text(born)) is { } shown)
            {
                return shown;
            }

            ambiguous ??= Dates.IsAmbiguous(table.Text(born))
                ? table.Refuse(
                    born,
                    "is ambiguous: the day or the month may come first",
                    "Write dates as 1958-03-27, or give --date-order dmy or mdy"
                )
                : null;
        }

        return ambiguous is null ? DateOrder.Dmy : throw ambiguous;
    }

    private static PatientList ReadRows(Table table, DateOnly today, DateOrder order)
    {
        int[] names =
            table.Column("name", "patient_name", "full_name") is >= 0 and var whole ? [whole]
            : table.Column("first_name", "given_name", "forename") < 0 ? [table.RequiredColumn("name")]
            :
            [
                table.RequiredColumn("first_name", "given_name", "forename"),
                table.RequiredColumn("last_name", "family_name", "surname"),
            ];
        int id = table.RequiredColumn(IdNames);
        int born = BirthColumn(table);
        int education = table.Column("education_years", "education", "years_of_education");
        int hand = table.Column("hand", "hand_used");
        int lesion = table.Column("lesion", "lesion_side");
        int glasses = table.Column("glasses");
        int control = table.Column("healthy_control", "control");
        int language = table.Column("language");
        List<(int, Patient)> rows = [];
        var lines = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        while (table.Next())
        {
            var patient = new Patient(Words(table, id, Visit.LongestId))
            {
                Name = string.Join(' ', names.Select(column => Words(table, column, Patient.LongestName / names.Length))).Trim(),
                Born = BirthDate(table, born, today, order),
                EducationYears = Education(table, education),
                Hand = OneOf<HandUsed?>(table, hand, ("left|l", HandUsed.Left), ("right|r", HandUsed.Right)),
                Lesion = OneOf(
                    table,
                    lesion,
                    ("unknown|none", LesionSide.Unknown),
                    ("left|l", LesionSide.Left),
                    ("right|r", LesionSide.Right),
                    ("both|bilateral", LesionSide.Both)
                ),
                Glasses = YesOrNo(table, glasses),
                HealthyControl = YesOrNo(table, control),
                Language = OneOf(
                    table,
                    language,
                    ("en|english", "en"),
                    ("es|spanish|español", "es"),
                    ("de|german|deutsch", "de")
                ),
            };
            BadInputException? problem =
                patient.Id.Length == 0 || patient.Name.Length == 0
                    ? table.Refuse(patient.Id.Length == 0 ? id : names[0], "is empty", "Fill it in, or remove the row")
                : Rounded().IsMatch(patient.Id)
                    ? table.Refuse(id, "has been rounded by a spreadsheet", "Export it again, with the column formatted as text")
                : !lines.TryAdd(patient.Id, table.Line)
                    ? table.Refuse(id, $"is also on line {lines[patient.Id]}", "Remove one of the rows")
                : rows.Count == MostRows
                    ? new BadInputException(table.Place, $"there are more than {MostRows} patients", "Split the list")
                : null;
            rows.Add(problem is null ? (table.Line, patient) : throw problem);
        }

        string[] unused =
        [
            .. table.NamesBut([.. names, id, born, education, hand, lesion, glasses, control, language]).Select(Excerpt.Of),
        ];
        return new PatientList(
            rows,
            unused.Length == 0 ? [] : [$"These columns are not read: {string.Join(", ", unused.Take(10))}."]
        );
    }

    private static string Words(Table table, int column, int longest)
    {
        string text = string.Join(
            ' ',
            CsvText.Unguard(table.Text(column)).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
        );
        return text.Length > longest ? throw table.Refuse(column, $"is longer than {longest} characters", "Shorten it")
            : text.Any(c => char.IsControl(c) || c == '\uFFFD')
                ? throw table.Refuse(column, "holds an unreadable character", "Save the file as UTF-8")
            : text;
    }

    private static DateOnly? BirthDate(Table table, int column, DateOnly today, DateOrder order) =>
        table.IsMissing(column) ? null
        : Dates.Read(table.Text(column), order) is not { } date
            ? throw table.Refuse(
                column,
                "is not a date with a four-digit year, in the same order as the others",
                "Write dates as 1958-03-27"
            )
        : Patient.AgeYears(date, today) is < Visit.YoungestYears or > Visit.OldestYears
            ? throw table.Refuse(
                column,
                $"gives an age outside {Visit.YoungestYears} to {Visit.OldestYears}",
                "Correct it, or remove the row"
            )
        : date;

    private static int? Education(Table table, int column) =>
        table.IsMissing(column) ? null
        : table.Number(column) is >= 0 and <= Visit.MostEducationYears and var years && double.IsInteger(years) ? (int)years
        : throw table.Refuse(
            column,
            $"is not a whole number from 0 to {Visit.MostEducationYears}",
            "Correct it, or leave it empty"
        );

    private static bool YesOrNo(Table table, int column) => OneOf(table, column, ("yes|y|true|1", true), ("no|n|false|0", false));

    private static T? OneOf<T>(Table table, int column, params (string Words, T Value)[] known) =>
        table.IsMissing(column) ? default
        : Array.Find(known, each => each.Words.Split('|').Contains(table.Text(column).ToLowerInvariant()))
            is (not null, var value)
            ? value
        : throw table.Refuse(
            column,
            "is not known",
            $"Write {string.Join(" or ", known.Select(each => each.Words.Split('|')[0]))}, or leave it empty"
        );

    [GeneratedRegex(@"^\d[.,]\d+E\+?\d+$|^\dE\+\d+$", RegexOptions.IgnoreCase)]
    private static partial Regex Rounded();
}
