using System.Text.Json;
using System.Text.Json.Serialization;
using ScreeningKiosk.Bridge;
using ScreeningKiosk.Exchange.Text;
using ScreeningKiosk.Reports.Layout;
using ScreeningKiosk.Reports.Printing;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Station;

/// <summary>station.json. A misspelt name is refused, since ignoring it would leave a wrong default in force.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record StationSettings
{
    public const int LongestClinic = 60;

    private const string Remedy = "See \"Station settings\" in docs/formats.md";

    public double[]? SurfaceMm { get; init; }

    /// <summary>The display that was measured. Another one counts as unmeasured.</summary>
    public int[]? MeasuredPx { get; init; }

    public string Clinic { get; init; } = "";

    public string Language { get; init; } = Reports.Languages.Language.English.Code;

    public DateStyle Dates { get; init; }

    /// <summary>The research protocols and menu are on show.</summary>
    public bool Research { get; init; }

    /// <summary>Where a technician may save a report, beside a USB drive; null for nowhere.</summary>
    public string? PdfFolder { get; init; }

    public string Printer { get; init; } = Printers.None;

    public int IdleLockMinutes { get; init; } = 5;

    /// <summary>The patient has the second monitor, and the technician the main one.</summary>
    public bool SwapMonitors { get; init; }

    public double[]? EyeMm { get; init; }

    public Paper Paper { get; init; } = Paper.A4;

    public string Tracker { get; init; } = Drivers.None;

    public string Hand { get; init; } = Drivers.Pointer;

    public Mirror Mirror { get; init; }

    /// <summary>The one that is offered first. A file that names none is older than a new station's default.</summary>
    public string Protocol { get; init; } = Tasks.Protocol.Standard.Name;

    public string[] Markers { get; init; } = [];

    public bool Photodiode { get; init; }

    public bool Sound { get; init; } = true;

    /// <summary>Null for the data folder's own.</summary>
    public string? BackupFolder { get; init; }

    public int BackupHours { get; init; } = 24;

    public AdaptiveSettings Adaptive { get; init; } = new();

    /// <summary>A station without settings takes a backup's, all but the size of a screen that may be another one.</summary>
    public static void TakeOver(string backup, DataFolder folder)
    {
        if (!File.Exists(folder.SettingsFile) && new DataFolder(backup) is var source && File.Exists(source.SettingsFile))
        {
            (Load(source) with { SurfaceMm = null, MeasuredPx = null }).Save(folder);
        }
    }

    public static StationSettings Load(DataFolder folder)
    {
        string path = folder.SettingsFile;
        StationSettings settings = File.Exists(path)
            ? JsonFile.Read<StationSettings>(path, Remedy)
            : new() { Protocol = Tasks.Protocol.Stroke.Name };
        return settings.Checked(path);
    }

    /// <summary>A station that is set up for research needs no switch.</summary>
    public bool OffersResearch() => Research || Tasks.Protocol.Named(Protocol).IsResearch;

    public void Save(DataFolder folder) =>
        OutputFile.Guard(folder.SettingsFile, () =>
            Disk.Write(folder.SettingsFile, JsonSerializer.SerializeToUtf8Bytes(this, Json.Indented))
        );

    /// <summary>A chosen folder is never made again: if it is gone, so is its drive.</summary>
    public string BackupPlace(DataFolder folder) =>
        BackupFolder is null ? Backups.OwnFolder(folder.Path)
        : Directory.Exists(BackupFolder) ? BackupFolder
        : throw new StationException(
            $"The backup folder {BackupFolder} is not there",
            "Plug its drive in, or choose another place"
        );

    public Presentation PresentationOf(ViewingGeometry geometry) =>
        new(geometry, SwapMonitors ? Seating.PatientOnSecondMonitor : Seating.PatientOnMainMonitor, Mirror, Photodiode, Sound);

    /// <summary>The settings that hold on a display.</summary>
    public StationSettings On((int Width, int Height) displayPx) =>
        MeasuredPx is [var width, var height] && (width, height) != displayPx ? this with { SurfaceMm = null } : this;

    public StationSettings Checked(string place) =>
        this switch
        {
            { SurfaceMm: not (null or [>= 100 and <= 5000, >= 60 and <= 5000]) } => throw new BadInputException(
                place,
                "the surface must be a width and a height in millimetres, from 100x60 to 5000x5000",
                Remedy
            ),
            { EyeMm: not (null or [>= -5000 and <= 5000, >= -5000 and <= 5000, >= 100 and <= 5000]) } =>
                throw new BadInputException(
                    place,
                    "the eye must be x, y and z in millimetres, 100 to 5000 above the surface",
                    Remedy
                ),
            { Tracker: null } or { Hand: null } => throw new BadInputException(
                place,
                "the tracker and the hand must be addresses",
                Remedy
            ),
            _ when Markers?.Contains(null!) != false => throw new BadInputException(
                place,
                "markers must be a list of addresses",
                Remedy
            ),
            _ when Tasks.Protocol.All.All(known => known.Name != Protocol) => throw new BadInputException(
                place,
                "there is no such protocol",
                Remedy
            ),
            { Clinic: not { Length: <= LongestClinic } } or { Printer: null } => throw new BadInputException(
                place,
                $"the clinic must be a name of up to {LongestClinic} characters, and the printer an address",
                Remedy
            ),
            _ when BackupHours is < 1 or > 168 || BackupFolder is "" => throw new BadInputException(
                place,
                "backupHours must be from 1 to 168, and backupFolder a folder",
                Remedy
            ),
            _ when $"{BackupFolder}{PdfFolder}{Adaptive?.Pictures}".Any(char.IsControl) => throw new BadInputException(
                place,
                "a folder's path has a single backslash, and in JSON backslashes must be doubled",
                Remedy
            ),
            _ when PdfFolder is "" || !Enum.IsDefined(Dates) => throw new BadInputException(
                place,
                "pdfFolder must be a folder, and dates one of ymd, dmy, dmy-dots and mdy",
                Remedy
            ),
            _ when Adaptive?.IsSound() != true => throw new BadInputException(
                place,
                "adaptive needs 1 to 10 runs, and a trialS of 0.1 to 60",
                Remedy
            ),
            { IdleLockMinutes: < 1 or > 60 } => throw new BadInputException(
                place,
                "idleLockMinutes must be from 1 to 60",
                Remedy
            ),
            _ when Reports.Languages.Language.Of(Language).Code != Language => throw new BadInputException(
                place,
                "the language must be en, es or de",
                Remedy
            ),
            _ => this,
        };

    /// <summary>The geometry where no window is open.</summary>
    public ViewingGeometry Geometry() => GeometryOf((16, 9), shareOfDisplay: 1);

    /// <summary>The geometry of a window on a display. An unmeasured display is taken to be 24 inches from corner to corner.</summary>
    public ViewingGeometry GeometryOf((int Width, int Height) displayPx, double shareOfDisplay)
    {
        ViewingGeometry usual = ViewingGeometry.Reference;
        double mmPerPx = double.Hypot(usual.WidthMm, usual.HeightMm) / double.Hypot(displayPx.Width, displayPx.Height);
        double[] size = SurfaceMm ?? [Math.Round(displayPx.Width * mmPerPx), Math.Round(displayPx.Height * mmPerPx)];
        return new ViewingGeometry(
            size[0] * shareOfDisplay,
            size[1] * shareOfDisplay,
            EyeMm is [var x, var y, var z] ? new Vector3D(x, y, z) : usual.EyeMm
        );
    }
}
