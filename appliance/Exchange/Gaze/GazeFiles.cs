using System.Runtime.CompilerServices;
using ScreeningKiosk.Exchange.Folders;
using ScreeningKiosk.Exchange.Gaze.EyeLink;
using ScreeningKiosk.Exchange.Gaze.Gazepoint;
using ScreeningKiosk.Exchange.Gaze.Tobii;
using ScreeningKiosk.Exchange.Kinarm;
using ScreeningKiosk.Exchange.Text;

namespace ScreeningKiosk.Exchange.Gaze;

/// <summary>Opens any supported gaze recording. The content tells the kind, not the name.</summary>
internal static class GazeFiles
{
    public const string Kinds =
        "an EyeLink .asc, a Tobii Pro Lab or Gazepoint export, a .kinarm exam, or CSV with time_ms,x_px,y_px or time_ms,x_mm,y_mm";

    private static readonly (Func<string[], bool> Recognises, Func<string, Table, GeometryOptions, GazeFile> Read)[] Tables =
    [
        (ProLabReader.Recognises, ProLabReader.Read),
        (GazepointReader.Recognises, GazepointReader.Read),
        (keys => keys.Contains(Header.KeyOf(SampleCsv.TimeColumn)), ReadCsv),
    ];

    /// <param name="trial">One trial of an exam.</param>
    public static GazeFile Read(string path, GeometryOptions options, string? trial = null)
    {
        GazeFile file =
            ExamArchive.IsZip(path) ? KinarmReader.ReadGaze(path, trial, options)
            : trial is not null
                ? throw new BadInputException(path, "only a .kinarm exam has trials to choose from", "Leave out --trial")
            : TextFile.Read(path, AscReader.Recognises) ? AscReader.Read(path, options)
            : ReadTable(path, options);
        return WithWarningIfOffScreen(file);
    }

    [MethodImpl(Compile.PerSample)]
    private static GazeFile WithWarningIfOffScreen(GazeFile file)
    {
        double halfWidth = file.Geometry.WidthMm / 2;
        double halfHeight = file.Geometry.HeightMm / 2;
        int tracked = 0;
        int outside = 0;
        foreach (Sample sample in file.Samples)
        {
            tracked += sample.IsLost ? 0 : 1;
            outside += !sample.IsLost && (Math.Abs(sample.XMm) > halfWidth || Math.Abs(sample.YMm) > halfHeight) ? 1 : 0;
        }

        return outside * 2 <= tracked
            ? file
            : file with
            {
                Warnings =
                [
                    .. file.Warnings,
                    $"{100.0 * outside / tracked:0}% of the tracked samples lie off the screen; check its size and the origin",
                ],
            };
    }

    private static GazeFile ReadTable(string path, GeometryOptions options) => TextFile.Read(path, reader =>
        {
            Header header = Header.Find(reader, keys => Tables.Any(kind => kind.Recognises(keys)))
                ?? throw new BadInputException(path, $"no header row with a {SampleCsv.TimeColumn} column", $"Give {Kinds}");
            using var table = new Table(path, header, reader);
            return Tables.First(kind => kind.Recognises(header.Keys)).Read(path, table, options);
        });

    private static GazeFile ReadCsv(string path, Table table, GeometryOptions options)
    {
        bool inMillimetres = table.Column("x_mm") >= 0;
        (ViewingGeometry geometry, PixelGrid? pixels) = inMillimetres
            ? (MillimetreGeometry(path, options), null)
            : options.ForPixels(path);
        Sample[] samples = SampleCsv.Read(table, inMillimetres ? "mm" : "px");
        if (samples.Length == 0)
        {
            throw new BadInputException(path, "there is a header but no samples", "Export the recording again");
        }

        pixels?.ToMm(samples);
        return new GazeFile(SampleSeries.AsGaze(path, samples), geometry, pixels);
    }

    private static ViewingGeometry MillimetreGeometry(string path, GeometryOptions options)
    {
        string trialPath = Path.Combine(Path.GetDirectoryName(path) ?? "", TrialFile.Name);
        return options.EyeMm is null && File.Exists(trialPath)
            ? TrialFile.Read(trialPath).Geometry
            : options.ForMillimetres(path);
    }
}
