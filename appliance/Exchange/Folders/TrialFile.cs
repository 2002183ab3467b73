using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using ScreeningKiosk.Exchange.Text;

namespace ScreeningKiosk.Exchange.Folders;

/// <summary>trial.json of a recording folder.</summary>
internal static class TrialFile
{
    public const string Name = "trial.json";
    public const int MostTargets = 1000;
    public const int LongestName = 60;

    private const int Format = 1;
    private const string Remedy = "See \"Recording folder\" in docs/formats.md";

    private static readonly JsonSerializerOptions Sparse = new(Json.Indented)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public static Trial Read(string path)
    {
        Fields fields = JsonFile.Read<Fields>(path, Remedy);
        BadInputException Refuse(string cause) => new(path, cause, Remedy);
        if (fields.Format != Format)
        {
            throw fields.Format > Format
                ? new BadInputException(path, $"format {fields.Format} is newer than this program", "Update ScreeningKiosk")
                : Refuse("\"format\" must be 1");
        }

        if (fields.SurfaceMm is not [>= 10 and <= Sample.FarthestMm, >= 10 and <= Sample.FarthestMm])
        {
            throw Refuse("no geometry: \"surfaceMm\" must be [width, height] in millimetres");
        }

        if (fields.EyeMm is not [var x, var y, >= 10 and var z] || !(new Vector3D(x, y, z).Length() <= Sample.FarthestMm))
        {
            throw Refuse("no geometry: \"eyeMm\" must be [x, y, z] in millimetres, with z above the surface");
        }

        if (fields.Targets is not { Length: <= MostTargets } listed)
        {
            throw Refuse($"\"targets\" must list at most {MostTargets} targets");
        }

        Target[] targets =
        [
            .. listed.Select(
                (target, index) =>
                    target is { XMm: { } xMm, YMm: { } yMm, RadiusMm: > 0 and < 1000 and var radiusMm }
                    && double.Hypot(xMm, yMm) < Sample.FarthestMm
                        ? new Target(Tidy(target.Label?.ToString()) ?? $"{index + 1}", xMm, yMm, radiusMm)
                        : throw Refuse($"target {index + 1} needs \"xMm\", \"yMm\" and a \"radiusMm\" above 0")
            ),
        ];
        var geometry = new ViewingGeometry(fields.SurfaceMm[0], fields.SurfaceMm[1], new Vector3D(x, y, z));
        return new Trial(fields.Task?.Trim().ToLowerInvariant() ?? throw Refuse("\"task\" is missing"), geometry, targets)
        {
            Form = Tidy(fields.Form),
            Group = Tidy(fields.Group),
            Protocol = Tidy(fields.Protocol),
            Design = fields.Design,
            Rules = fields.Rules,
            Seed = fields.Seed ?? 0,
            SurfacePx = fields.SurfacePx is [> 0 and var across, > 0 and var down] ? new SizePx(across, down) : null,
            Response = fields.Response ?? default,
            Simulated = fields.Simulated ?? false,
            LayoutScale = fields.LayoutScale is > 0 and <= 1 ? fields.LayoutScale.Value : 1,
            GeometryAssumed = fields.GeometryAssumed ?? false,
            HandDevice = Tidy(fields.HandDevice),
            Tracker = Tidy(fields.Tracker),
            Validation =
                fields.Validation is null || IsSound(fields.Validation)
                    ? fields.Validation
                    : throw Refuse("\"validation\" needs its \"points\""),
        };
    }

    public static void Write(string path, Trial trial)
    {
        (double width, double height, Vector3D eye) = trial.Geometry;
        var fields = new Fields
        {
            Format = Format,
            Task = trial.Task,
            Form = trial.Form,
            Group = trial.Group,
            Protocol = trial.Protocol,
            Design = trial.Design,
            Rules = trial.Rules,
            Seed = trial.Seed,
            Response = trial.Response,
            Simulated = trial.Simulated,
            HandDevice = trial.HandDevice,
            Tracker = trial.Tracker,
            Validation = trial.Validation,
            LayoutScale = trial.LayoutScale,
            GeometryAssumed = trial.GeometryAssumed,
            SurfaceMm = [width, height],
            SurfacePx = trial.SurfacePx is var (across, down) ? [across, down] : null,
            EyeMm = [eye.X, eye.Y, eye.Z],
            Targets =
            [
                .. trial.Targets.Select(target => new TargetFields(target.Label, target.XMm, target.YMm, target.RadiusMm)),
            ],
        };
        File.WriteAllText(path, JsonSerializer.Serialize(fields, Sparse) + "\n");
    }

    private static bool IsSound(GazeValidation validation) =>
        validation.Points is { Count: > 0 } points
        && validation.DriftDeg is null or (>= 0 and < 180)
        && points.All(point =>
            point
                is {
                    AccuracyDeg: null or (>= 0 and < 180),
                    PrecisionDeg: null or (>= 0 and < 180),
                    LeftEyeDeg: null or (>= 0 and < 180),
                    RightEyeDeg: null or (>= 0 and < 180),
                    LostShare: >= 0 and <= 1
                }
        );

    /// <summary>Names from outside reach the terminal and the report, so they are kept to one short line.</summary>
    public static string? Tidy(string? name) =>
        string.IsNullOrWhiteSpace(name)
            ? null
            : string.Concat(name.Trim().EnumerateRunes().Where(rune => !Rune.IsControl(rune)).Take(LongestName));

    /// <param name="Label">A string or a number.</param>
    private sealed record TargetFields(object? Label, double? XMm, double? YMm, double? RadiusMm);

    private sealed record Fields
    {
        public double? Format { get; init; }

        public string? Task { get; init; }

        public string? Form { get; init; }

        public string? Group { get; init; }

        public string? Protocol { get; init; }

        public string? Design { get; init; }

        public int? Rules { get; init; }

        public int? Seed { get; init; }

        public Response? Response { get; init; }

        public bool? Simulated { get; init; }

        public string? HandDevice { get; init; }

        public string? Tracker { get; init; }

        public GazeValidation? Validation { get; init; }

        public double? LayoutScale { get; init; }

        public bool? GeometryAssumed { get; init; }

        public double[]? SurfaceMm { get; init; }

        public int[]? SurfacePx { get; init; }

        public double[]? EyeMm { get; init; }

        public TargetFields?[]? Targets { get; init; }
    }
}
