using MathNet.Numerics.Statistics;
using ScreeningKiosk.Exchange.Gaze;
using ScreeningKiosk.Exchange.Text;

namespace ScreeningKiosk.Research.FreeHead;

/// <summary>Turns a recording of a free head and its eyes into gaze on the surface.</summary>
internal static class FreeHeadFile
{
    private const string NameInFolder = "free-head.csv";

    // Ours: an eye that looks at its own pupil stays well within this.
    private const double MostReferenceSpreadDeg = 1;
    private const double NearestMm = 100;
    private const double MostChangeOfDistance = 0.1;
    private const double WidestEyeGapDeg = 4;

    /// <summary>By its header. Whatever cannot be read as text is for the other readers to name.</summary>
    public static bool Recognises(string path)
    {
        try
        {
            bool IsHeader(string[] keys) => keys.Contains(Header.KeyOf(Burst.KeyColumn));
            return TextFile.Read(path, reader => Header.Find(reader, IsHeader)) is not null;
        }
        catch (BadInputException)
        {
            return false;
        }
    }

    /// <summary>A recording folder's gaze, if it has it in this form. The eye's place is then the measured one.</summary>
    public static Recording Complete(string folder, Recording recording, TextWriter warnings)
    {
        string path = Path.Combine(folder, NameInFolder);
        if (!File.Exists(path))
        {
            return recording;
        }

        if (recording.Gaze is not null)
        {
            throw new BadInputException(folder, $"it has both gaze.csv and {NameInFolder}", "Keep the one that is meant");
        }

        GazeFile file = Read(path, surfaceMm: null);
        foreach (string warning in file.Warnings)
        {
            warnings.WriteLine($"warning: {path}: {warning}.");
        }

        Trial trial = recording.Trial with { Geometry = recording.Trial.Geometry with { EyeMm = file.Geometry.EyeMm } };
        return recording with { Trial = trial, Gaze = file.Samples };
    }

    public static GazeFile Read(string path, (double Width, double Height)? surfaceMm)
    {
        string stem = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path;
        var setup = FreeHeadSetup.Read(Path.ChangeExtension(stem, ".json"));
        List<Burst> bursts = Burst.ReadAll(path);
        FreeHeadUnits.CheckRecording(path, bursts);
        List<FreeEye> eyes = EyesOf(setup, Path.Combine(Path.GetDirectoryName(path) ?? "", setup.Reference!));
        Vector3D[] places =
        [
            .. bursts
                .Select(burst => setup.OverSurface((eyes[0].At(burst).Centre + eyes[^1].At(burst).Centre) * 0.5))
                .Where(place => double.IsFinite(place.Length())),
        ];
        Vector3D eye = MiddleOf(path, places);
        var geometry = new ViewingGeometry(surfaceMm?.Width ?? Sample.FarthestMm, surfaceMm?.Height ?? Sample.FarthestMm, eye);

        Sample[] gaze = [.. bursts.Select(burst => new Sample(burst.TimeMs, setup.Hit(eyes[0].At(burst))))];
        if (eyes is [_, var other])
        {
            List<PointMm> second = bursts.ConvertAll(burst => setup.Hit(other.At(burst)));
            CheckEyesMeet(path, gaze, second, geometry);
            BothEyes.Merge(gaze, second);
        }

        var file = new GazeFile(SampleSeries.AsGaze(path, gaze), geometry, Pixels: null);
        double change = places.Select(place => Math.Abs(place.Length() / eye.Length() - 1)).Quantile(0.95);
        return change > MostChangeOfDistance
            ? file.Warn($"the head's distance changes by {100 * change:0}%, and angles are as seen from its middle place")
            : file;
    }

    private static Vector3D MiddleOf(string path, Vector3D[] places)
    {
        double Middle(Func<Vector3D, double> part) => Math.Round(places.Select(part).Median(), 1);
        var eye = new Vector3D(Middle(place => place.X), Middle(place => place.Y), Middle(place => place.Z));
        if (!(eye.Z >= NearestMm))
        {
            string cause =
                places.Length == 0
                    ? "no row has the head's place and angles"
                    : $"the eyes come out {eye.Z:0} mm above the surface";
            throw new BadInputException(path, cause, $"Check the units and the surface's directions. {FreeHeadSetup.Remedy}");
        }

        return eye;
    }

    private static void CheckEyesMeet(string path, Sample[] first, List<PointMm> second, ViewingGeometry geometry)
    {
        double gapDeg = first
            .Zip(second, (sample, point) => geometry.AngleDeg(sample.Position, point))
            .Where(double.IsFinite)
            .Quantile(0.9);
        if (gapDeg >= WidestEyeGapDeg)
        {
            throw new BadInputException(
                path,
                $"the two lines of sight meet the surface {gapDeg:0}° or more apart for a tenth of the time",
                "Check the units, the signs and which eye is which. For a squint, give only the fixating eye's centre in the set-up"
            );
        }
    }

    private static List<FreeEye> EyesOf(FreeHeadSetup setup, string referencePath)
    {
        List<Burst> reference = Burst.ReadAll(referencePath);
        var eyes = new List<FreeEye>();
        void Add(string side, double[]? centreMm, Func<Burst, EyeAngles> anglesOf)
        {
            if (centreMm is null)
            {
                return;
            }

            bool IsWhole(Burst burst) =>
                double.IsFinite(
                    burst.MarkerMm.Length()
                        + burst.Rotation(setup.CoilSkewDeg).Up.Length()
                        + anglesOf(burst).HorizontalDeg
                        + anglesOf(burst).VerticalDeg
                );
            List<Burst> own = reference.FindAll(IsWhole);
            double spreadDeg = double.Hypot(
                own.Select(burst => anglesOf(burst).HorizontalDeg).PopulationStandardDeviation(),
                own.Select(burst => anglesOf(burst).VerticalDeg).PopulationStandardDeviation()
            );
            if (own.Count == 0 || spreadDeg > MostReferenceSpreadDeg)
            {
                string cause =
                    own.Count == 0 ? $"no row has the head and the {side} eye" : $"the {side} eye moves by {spreadDeg:0.0}°";
                throw new BadInputException(
                    referencePath,
                    cause,
                    "Keep only the rows in which it looks straight along x, and leave a covered eye's angles empty"
                );
            }

            var eye = new FreeEye(FreeHeadSetup.Of(centreMm), own, anglesOf, setup.CoilSkewDeg);
            FreeHeadUnits.CheckMarker(referencePath, side, eye.FromMarkerMm);
            eyes.Add(eye);
        }

        Add("left", setup.LeftCentreMm, burst => burst.Left);
        Add("right", setup.RightCentreMm, burst => burst.Right);
        return eyes;
    }
}
