using ScreeningKiosk.Analysis.Gaze;
using ScreeningKiosk.Exchange.Bids;
using ScreeningKiosk.Exchange.Gaze.EyeLink;
using ScreeningKiosk.Exchange.Gaze.Gazepoint;
using ScreeningKiosk.Exchange.Gaze.Pupil;
using ScreeningKiosk.Exchange.Gaze.Smi;
using ScreeningKiosk.Exchange.Gaze.Tobii;
using ScreeningKiosk.Exchange.Kinarm;
using ScreeningKiosk.Exchange.Tables;
using ScreeningKiosk.Exchange.Text;

namespace ScreeningKiosk.Exchange.Gaze;

/// <summary>Opens any supported gaze recording. The content tells the kind; only BIDS is known by its name.</summary>
internal static class GazeFiles
{
    public const string Kinds =
        "an EyeLink .asc, an export of Tobii, Gazepoint, SMI or Pupil, a BIDS recording, a .kinarm exam, or a table such as time_ms,x_px,y_px";

    private static readonly (Func<string[], bool> Recognises, Func<string, Table, GeometryOptions, GazeFile> Read)[] Exports =
    [
        (ProLabReader.Recognises, ProLabReader.Read),
        (GazepointReader.Recognises, GazepointReader.Read),
        (SmiReader.Recognises, SmiReader.Read),
        (PupilSurfaceReader.Recognises, PupilSurfaceReader.Read),
    ];

    /// <param name="trial">One trial of an exam.</param>
    public static GazeFile Read(string path, GeometryOptions options, string? trial = null, ColumnOptions? columns = null) =>
        Repaired(LostCodes.Remove(ReadAsItIs(path, options, trial, columns ?? new ColumnOptions())));

    /// <summary>With what a tracker's faults left mended, and a warning of whatever is implausible.</summary>
    public static GazeFile Repaired(GazeFile file)
    {
        var repair = GazeRepair.InPlace(file.Samples);
        file = file with { Samples = repair.Samples };
        return file with { Warnings = [.. file.Warnings, .. repair.Notes, .. Plausibility.Warnings(file)] };
    }

    private static GazeFile ReadAsItIs(string path, GeometryOptions options, string? trial, ColumnOptions columns)
    {
        if (Workbook.IsOne(path))
        {
            throw new BadInputException(
                path,
                "this is a spreadsheet, and gaze is read only from text",
                "Export it again as TSV or CSV"
            );
        }

        if (ExamArchive.IsZip(path))
        {
            return KinarmReader.ReadGaze(path, trial, options);
        }

        if (trial is not null)
        {
            throw new BadInputException(path, "only a .kinarm exam has trials to choose from", "Leave out --trial");
        }

        if (BidsGazeReader.Recognises(path) && File.Exists(path))
        {
            return BidsGazeReader.Read(path, options, columns);
        }

        return columns.IsEmpty && TextFile.Read(path, AscReader.Recognises)
            ? AscReader.Read(path, options)
            : ReadTable(path, options, columns);
    }

    private static GazeFile ReadTable(string path, GeometryOptions options, ColumnOptions columns) =>
        TextFile.Read(path, reader =>
        {
            var exports = columns.Names is null ? Exports : [];
            Header header = Header.Find(reader, keys =>
                GazeColumns.Recognises(keys, columns) || exports.Any(kind => kind.Recognises(keys))
            ) ?? throw NoHeader(path, columns);
            using TextReader rows = SmiReader.Recognises(header.Keys) ? new SmiRows(reader, header) : reader;
            using var table = new Table(path, header, rows);
            if (Array.Find(exports, kind => kind.Recognises(header.Keys)).Read is not { } read)
            {
                return ColumnReader.ReadPlain(path, table, options, columns);
            }

            GazeFile file = read(path, table, options);
            return columns.IsEmpty ? file : file.Warn("this export has units of its own, so those given were not used");
        });

    private static BadInputException NoHeader(string path, ColumnOptions columns)
    {
        Header? first = TextFile.Read(path, reader =>
            Header.Find(reader, keys => keys.Length > 2 && keys.All(key => key.Any(char.IsLetter)))
        );
        if (first is null)
        {
            return new BadInputException(
                path,
                $"no header row with a {columns.Names?[0] ?? SampleCsv.TimeColumn} column",
                $"Give {Kinds}"
            );
        }

        return GazeColumns.Unknown(
            path,
            columns.Names is { } names ? Excerpt.Of(names[0]) : $"{SampleCsv.TimeColumn} column or other time",
            first.Names
        );
    }
}
