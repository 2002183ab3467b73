using System.IO.Compression;
using System.Text;
using ScreeningKiosk.Analysis.Gaze;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Exchange.Gaze;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Tests.Exchange;

public sealed class KinarmExamTests : IDisposable
{
    // The first trial's reach, which the task's own events put between 2.547 and 3.758 s.
    private static readonly string[][] Reach =
    [
        ["label", "x_cm", "y_cm", "radius_cm"],
        ["1", "5.0", "24.0", "1.5"],
        ["2", "8.8", "38.5", "1.5"],
    ];

    private readonly TempFolder folder = new();

    private static string RealExam => ReferenceData.Files("kinarm", "*.kinarm").Single();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void ARealExamGivesEachGazeSampleOnceWithTheEyeFromTheFile()
    {
        var file = GazeFiles.Read(RealExam, new GeometryOptions());
        Assert.Equal((2130 + 2029, 2), (file.Samples.Length, SampleTiming.IntervalMs(file.Samples)));
        Assert.InRange((file.Geometry.EyeMm - new Vector3D(-13, -60, 392.5)).Length(), 0, 1);
    }

    /// <summary>The times are those of the exam's own event list, plus each trial's first stamp.</summary>
    [Fact]
    public void TheTrackersOwnSaccadesAndBlinkAreFound()
    {
        var events = Cli.Run("events", RealExam).Events;
        Assert.All([(22_338 + 2763, 22_338 + 2819), (29_230 + 2254, 29_230 + 2321)], own =>
            Assert.Contains(events, found =>
                found is { Type: "saccade", AmplitudeDeg: > 5 }
                && Math.Abs(found.StartMs - own.Item1) < 25
                && found.EndMs < own.Item2 + 25
            )
        );
        Assert.Contains(events, found => found.Type == "lost" && found.StartMs <= 29_230 + 2555 && found.EndMs >= 29_230 + 2934);
        Assert.DoesNotContain(events, found => found.StartMs < 29_000 && found.EndMs > 26_700);
        Assert.InRange(double.Hypot(events[0].X - 0.051, events[0].Y - 0.245), 0, 0.003);
        Assert.Equal(29_230, Cli.Run("events", RealExam, "--trial", "01_06_01").Events[0].StartMs);
    }

    [Fact]
    public void ARealReachGoesThroughAnalyzeWithATargetTableHoweverSaved()
    {
        Cli Analyze(byte[] table, params string[] options) =>
            Cli.Run(["analyze", RealExam, "--json", "--targets", folder.Write("targets.csv", table), .. options]);
        var table = Resaved.Variants(Reach).First();

        // By the exam's own events, the hand waits on the first target until 2.547 s and has ended its reach by 3.758 s.
        var result = Analyze(table, "--trial", "01_05_01").Json;
        Assert.InRange((double)result["totalTimeS"], 2.547 + 0.2, 3.758);
        Assert.InRange((double)result["movementTimeS"], 0.2, 3.758 - 2.547);
        Assert.Null(Analyze(table, "--trial", "01_05_01", "--hand", "left").Json["totalTimeS"]);
        Analyze(table).WasRefused("Choose one with --trial: \"01_05_01\", \"01_06_01\"");
        Analyze("label,x,y,radius\n1,5,24,1\n"u8.ToArray()).WasRefused("must name its unit");
        Resaved.AssertAllGiveOneResult(Reach, bytes => Analyze(bytes, "--trial", "01_05_01"));
        Resaved.AssertMutationsAreReadOrRefused(table, bytes => Analyze(bytes, "--trial", "01_05_01"), count: 60);
    }

    [Fact]
    public void ATrailWrittenAsAnExamGivesTheResultOfItsRecordingAndCanBeImported()
    {
        using var database = Database.InMemory();
        var archive = new Archive(database, Installed.Tasks);
        VirtualSession
            .Begin(archive, geometry: new ViewingGeometry(760, 430, new Vector3D(0, -400, 330)))
            .RunToEnd(new VirtualClock());
        var recording = archive.Runs.Load(4);
        var expected = TrailMakingAnalysis.Analyze(recording, GazeDetectors.Default);
        var targets = folder.Write(
            "targets.csv",
            "Label;X (m);Y (m);Radius (mm)\n"
                + string.Concat(
                    recording.Trial.Targets.Select(each =>
                        $"{each.Label};{each.XMm / 1000};{each.YMm / 1000 + 0.3};{each.RadiusMm}\n"
                    )
                )
        );
        var exam = folder.Write("exam.kinarm", Zip(ExamFiles(recording)));
        var actual = Cli.Run("analyze", exam, "--targets", targets, "--json").Json;
        Assert.Equal(
            ("tmt-b", expected.ReachingErrors, expected.Model.Sequence.Ts),
            ((string)actual["task"], (int)actual["reachingErrors"], (int)actual["model"]["sequence"]["ts"])
        );
        Assert.Equal(expected.TotalTimeS.Value, (double)actual["totalTimeS"], 0.003);
        Assert.Equal(expected.TotalFixations.Value, (double)actual["totalFixations"], 1.0);
        Cli.Run(
                "import",
                exam,
                "--targets",
                targets,
                "--patient",
                "P1",
                "--date",
                "2020-05-06",
                "--age",
                "60",
                "--education",
                "12",
                "--data",
                folder["data"]
            )
            .Succeeded();
        Assert.Equal("right", (string)Cli.Run("sessions", "--json", "--data", folder["data"]).Json[0]["hand"]);
    }

    [Fact]
    public void ADamagedOrOversizedExamIsRefusedAndNoMutationCrashes()
    {
        Cli Events(byte[] bytes) => Cli.Run("events", folder.Write("exam.kinarm", bytes));
        Sample[] still = [.. Enumerable.Range(0, 200).Select(i => new Sample(i, 0, 0))];
        var files = ExamFiles(
            new Recording(new Trial("", ViewingGeometry.Reference, []), [.. still.Where((_, i) => i % 2 == 0)], still, [])
        );
        Events(Zip(files)).Succeeded();
        Events(Zip(files)[..^30]).WasRefused("damaged or cut short");
        Events(Zip(new() { ["../../sheet.xml"] = [1] })).WasRefused("no .kinarm exam");
        Events(Zip(new(files) { ["raw/01/Gaze_X.kinematics"] = new byte[65 << 20] })).WasRefused("more than 64 MB");
        Resaved.AssertMutationsAreReadOrRefused(Zip(files), Events, count: 300);
        Assert.All(files, file =>
            Resaved.AssertMutationsAreReadOrRefused(
                file.Value,
                bytes => Events(Zip(new(files) { [file.Key] = bytes })),
                count: 40
            )
        );
    }

    /// <summary>A frame for each hand sample, holding the latest gaze. The surface's centre is 0.3 m from the robot's origin.</summary>
    private static Dictionary<string, byte[]> ExamFiles(Recording recording)
    {
        static byte[] Bytes(params IEnumerable<object> fields) =>
            [
                .. fields.SelectMany(field =>
                    field switch
                    {
                        int number => BitConverter.GetBytes(number),
                        string text => [.. BitConverter.GetBytes(text.Length), .. Encoding.Unicode.GetBytes(text)],
                        _ => BitConverter.GetBytes((float)(double)field),
                    }
                ),
            ];
        var (frames, times, eye) = (
            recording.Hand,
            Array.ConvertAll(recording.Gaze, sample => sample.TimeMs),
            recording.Trial.Geometry.EyeMm
        );
        var gaze = Array.ConvertAll(frames, frame =>
            recording.Gaze[Array.BinarySearch(times, frame.TimeMs) is var at && at >= 0 ? at : Math.Max(0, ~at - 1)]
        );
        (string, byte[]) Channel(string name, string unit, Func<Sample, double> value) =>
            (
                $"raw/01/Gaze_{name}.kinematics",
                Bytes([1, name, "", unit, gaze.Length, .. gaze.Select(sample => (object)value(sample))])
            );
        return new[]
        {
            ("raw/01/header.bin", Bytes(3, frames.Length, 6, 1, 0, 0, 1000.0)),
            (
                "raw/01/Right_Hand.position",
                Bytes([
                    1,
                    "Right_Hand",
                    "",
                    frames.Length,
                    .. frames.SelectMany(at => new object[] { at.XMm / 1000, at.YMm / 1000 + 0.3 }),
                ])
            ),
            Channel("TimeStamp", "s", sample => 500 + sample.TimeMs / 1000),
            Channel("X", "m", sample => sample.IsLost ? -100 : sample.XMm / 1000),
            Channel("Y", "m", sample => sample.IsLost ? -100 : sample.YMm / 1000 + 0.3),
            Channel("Pupil_X", "m", _ => eye.X / 1000),
            Channel("Pupil_Y", "m", _ => eye.Y / 1000 + 0.3),
            Channel("Pupil_Z", "m", _ => eye.Z / 1000),
        }.ToDictionary();
    }

    private static byte[] Zip(Dictionary<string, byte[]> files)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                using var entry = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
                entry.Write(content);
            }
        }

        return packed.ToArray();
    }
}
