using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using ScreeningKiosk.Exchange.Kinarm;
using ScreeningKiosk.Exchange.Text;

namespace ScreeningKiosk.Exchange.Tables;

/// <summary>The first sheet of an Excel workbook, as the text that a table reader takes.</summary>
internal static partial class Workbook
{
    private const long MostUnpackedBytes = 256 << 20;
    private const int MostRows = 250_000;
    private const int MostColumns = 200;

    // More digits than this a spreadsheet does not keep.
    private const double LargestExact = 1e15;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>By its content or, if that cannot be read, by its name.</summary>
    public static bool IsOne(string path)
    {
        if (!ExamArchive.IsZip(path))
        {
            return false;
        }

        try
        {
            using ZipArchive zip = ZipFile.OpenRead(path);
            return zip.GetEntry("xl/workbook.xml") is not null;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            return path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase);
        }
    }

    /// <summary>Rows of tab-separated fields. Dates are written year first, so their order is never in doubt.</summary>
    public static string Text(string path, List<string> warnings)
    {
        try
        {
            CheckSize(path);
            using FileStream file = File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using IExcelDataReader sheet = ExcelReaderFactory.CreateOpenXmlReader(file);
            if (sheet.ResultsCount > 1)
            {
                warnings.Add($"Only the first sheet, {Excerpt.Of(sheet.Name)}, is read.");
            }

            var text = new StringBuilder();
            for (int row = 0; sheet.Read(); row++)
            {
                string[] fields =
                [
                    .. Enumerable
                        .Range(0, Math.Min(sheet.FieldCount, MostColumns))
                        .Select(column => CsvText.Quoted(Cell(sheet, column))),
                ];
                if (row >= MostRows && fields.Any(field => field.Length > 0))
                {
                    throw new BadInputException(path, $"the sheet has more than {MostRows} rows", "Split the list");
                }

                text.AppendJoin('\t', row < MostRows ? fields : []).Append('\n');
            }

            return text.ToString();
        }
        catch (Exception error)
            when (error
                    is ExcelReaderException
                        or InvalidDataException
                        or IOException
                        or XmlException
                        or FormatException
                        or ArgumentException
                        or InvalidOperationException
                        or NotSupportedException
            )
        {
            throw new BadInputException(path, "the workbook is damaged or cut short", "Save it again, as .xlsx or CSV");
        }
    }

    private static void CheckSize(string path)
    {
        using ZipArchive zip = ZipFile.OpenRead(path);
        if (zip.Entries.Sum(entry => (double)entry.Length) > MostUnpackedBytes)
        {
            throw new BadInputException(path, "the workbook unpacks to more than 256 MB", "Save the list alone in a new one");
        }
    }

    /// <summary>Two zeros in a row, with nothing but zeros and literal text round them. Such a format means the same in .NET.</summary>
    [GeneratedRegex("""^(?=.*00)("[^"]*"|\\.|[0 /-])+$""")]
    private static partial Regex PaddedFormat();

    private static string Cell(IExcelDataReader sheet, int column) =>
        sheet.GetValue(column) switch
        {
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            double number when Math.Abs(number) >= LargestExact => number.ToString("0.0E+0", CultureInfo.InvariantCulture),

            // An ID such as 00123 may be the number 123, shown with leading zeros or a prefix.
            double number when sheet.GetNumberFormatString(column) is { } format && PaddedFormat().IsMatch(format) =>
                number.ToString(format, CultureInfo.InvariantCulture),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture)?.ReplaceLineEndings(" ") ?? "",
        };
}
