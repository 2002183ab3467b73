using System.Text;
using System.Text.RegularExpressions;
using ScreeningKiosk.Exchange.Text;

namespace ScreeningKiosk.Exchange.Tables;

/// <summary>A list of patients from a spreadsheet or another system. Only an ID and a name are needed.</summary>
internal sealed partial record PatientList(IReadOnlyList<(int Line, Patient Patient)> Rows, IReadOnlyList<string> Warnings)
{
    public const int MostRows = 200_000;

    private const string Left = "left|l|links|li|linkshänder|izquierda|izquierdo|izq|i|zurdo|zurda";
    private const string Right = "right|r|rechts|re|rechtshänder|derecha|derecho|der|d|diestro|diestra";

    /// <param name="codePage">For a text file that is not Unicode.</param>
    public static PatientList Read(string path, DateOnly today, DateOrder? order, Encoding? codePage)
    {
        List<string> warnings = [];
        string text = Workbook.IsOne(path) ? Workbook.Text(path, warnings) : TextOf(path, codePage, warnings);
        Table Open() =>
            Table.Open(path, new StringReader(text), PatientColumns.IdNames, "the columns patient_id,name,birth_date");

        if (order is null)
        {
            using Table dates = Open();
            order = OrderOfDates(dates, new PatientColumns(dates));
        }

        using Table table = Open();
        var columns = new PatientColumns(table);
        List<(int, Patient)> rows = ReadRows(table, columns, today, order.Value);
        if (rows.Count == 0)
        {
            throw new BadInputException(path, "there is a header but no patient", "Export the list again");
        }

        if (table.NamesBut(columns.All).Select(Excerpt.Of).Take(10).ToArray() is [_, ..] unused)
        {
            warnings.Insert(0, $"These columns are not read: {string.Join(", ", unused)}.");
        }

        return new PatientList(rows, warnings);
    }

    private static string TextOf(string path, Encoding? codePage, List<string> warnings)
    {
        (Encoding encoding, bool isAssumed) = TextFile.EncodingOfNames(path, codePage);
        if (isAssumed)
        {
            warnings.Add(
                "The file is not Unicode, and was read as Windows-1252. If accented names look wrong, save it as UTF-8."
            );
        }

        return TextFile.Read(path, reader => reader.ReadToEnd(), encoding);
    }

    private static DateOrder OrderOfDates(Table table, PatientColumns columns)
    {
        BadInputException? ambiguous = null;
        while (columns is { Born: >= 0 and var born, PutsDayFirst: false } && table.Next())
        {
            if (Dates.OrderShownBy(table.Text(born)) is { } shown)
            {
                return shown;
            }

            if (Dates.IsAmbiguous(table.Text(born)))
            {
                ambiguous ??= table.Refuse(
                    born,
                    "is ambiguous: the day or the month may come first",
                    "Write dates as 1958-03-27, or give --date-order dmy or mdy"
                );
            }
        }

        return ambiguous is null ? DateOrder.Dmy : throw ambiguous;
    }

    private static List<(int, Patient)> ReadRows(Table table, PatientColumns columns, DateOnly today, DateOrder order)
    {
        List<(int, Patient)> rows = [];
        var lines = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        while (table.Next())
        {
            Patient patient = ReadRow(table, columns, today, order);
            if (patient.Id.Length == 0 || patient.Name.Length == 0)
            {
                throw table.Refuse(
                    patient.Id.Length == 0 ? columns.Id : columns.Names[0],
                    "is empty",
                    "Fill it in, or remove the row"
                );
            }

            if (Rounded().IsMatch(patient.Id))
            {
                throw table.Refuse(
                    columns.Id,
                    "has been rounded by a spreadsheet",
                    "Export it again, with the column formatted as text"
                );
            }

            if (!lines.TryAdd(patient.Id, table.Line))
            {
                throw table.Refuse(columns.Id, $"is also on line {lines[patient.Id]}", "Remove one of the rows");
            }

            if (rows.Count == MostRows)
            {
                throw new BadInputException(table.Place, $"there are more than {MostRows} patients", "Split the list");
            }

            rows.Add((table.Line, patient));
        }

        return rows;
    }

    private static Patient ReadRow(Table table, PatientColumns columns, DateOnly today, DateOrder order) =>
        new(Words(table, columns.Id, Visit.LongestId))
        {
            Name = string.Join(
                    ' ',
                    columns.Names.Select(column => Words(table, column, Patient.LongestName / columns.Names.Length))
                )
                .Trim(),
            Born = BirthDate(table, columns.Born, today, order),
            EducationYears = Education(table, columns.Education),
            Hand = OneOf<HandUsed?>(table, columns.Hand, (Left, HandUsed.Left), (Right, HandUsed.Right)),
            Lesion = OneOf(
                table,
                columns.Lesion,
                ("unknown|none|unbekannt|keine|desconocido|desconocida|ninguno|ninguna", LesionSide.Unknown),
                (Left, LesionSide.Left),
                (Right, LesionSide.Right),
                ("both|bilateral|beide|beidseitig|beidseits|bds|ambos|ambas", LesionSide.Both)
            ),
            Glasses = YesOrNo(table, columns.Glasses),
            HealthyControl = YesOrNo(table, columns.Control),
            Language = OneOf(
                table,
                columns.Language,
                ("en|english|englisch|inglés", "en"),
                ("es|spanish|spanisch|español|castellano", "es"),
                ("de|german|deutsch|alemán", "de")
            ),
        };

    private static string Words(Table table, int column, int longest)
    {
        string text = string.Join(
            ' ',
            CsvText.Unguard(table.Text(column)).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
        );
        if (text.Length > longest)
        {
            throw table.Refuse(column, $"is longer than {longest} characters", "Shorten it");
        }

        if (text.Any(c => char.IsControl(c) || c == '\uFFFD'))
        {
            throw table.Refuse(column, "holds an unreadable character", "Save the file as UTF-8");
        }

        return text;
    }

    private static DateOnly? BirthDate(Table table, int column, DateOnly today, DateOrder order)
    {
        if (table.IsMissing(column))
        {
            return null;
        }

        DateOnly date = Dates.Read(table.Text(column), order)
            ?? throw table.Refuse(
                column,
                "is not a date with a four-digit year, in the same order as the others",
                "Write dates as 1958-03-27"
            );
        if (Patient.AgeYears(date, today) is < Visit.YoungestYears or > Visit.OldestYears)
        {
            throw table.Refuse(
                column,
                $"gives an age outside {Visit.YoungestYears} to {Visit.OldestYears}",
                "Correct it, or remove the row"
            );
        }

        return date;
    }

    private static int? Education(Table table, int column)
    {
        if (table.IsMissing(column))
        {
            return null;
        }

        double years = table.Number(column);
        if (years is < 0 or > Visit.MostEducationYears || !double.IsInteger(years))
        {
            throw table.Refuse(
                column,
                $"is not a whole number from 0 to {Visit.MostEducationYears}",
                "Correct it, or leave it empty"
            );
        }

        return (int)years;
    }

    private static bool YesOrNo(Table table, int column) =>
        OneOf(table, column, ("yes|y|true|1|ja|j|wahr|sí|s|verdadero", true), ("no|n|false|0|nein|falsch|falso", false));

    private static T? OneOf<T>(Table table, int column, params (string Words, T Value)[] known)
    {
        if (table.IsMissing(column))
        {
            return default;
        }

        string given = Header.WithoutAccents(table.Text(column).TrimEnd('.').ToLowerInvariant());
        foreach ((string words, T value) in known)
        {
            if (Header.WithoutAccents(words).Split('|').Contains(given))
            {
                return value;
            }
        }

        throw table.Refuse(
            column,
            "is not known",
            $"Write {string.Join(" or ", known.Select(each => each.Words.Split('|')[0]))}, or leave it empty"
        );
    }

    [GeneratedRegex(@"^\d[.,]\d+E\+?\d+$|^\dE\+\d+$", RegexOptions.IgnoreCase)]
    private static partial Regex Rounded();
}
