using MathNet.Numerics.Statistics;
using ScreeningKiosk.Exchange.Gaze;
using ScreeningKiosk.Exchange.Text;

namespace ScreeningKiosk.Exchange.Kinarm;

/// <summary>Dexterit-E exams. Their frame is in metres: x right, y away from the patient, origin at the picture's near edge.</summary>
internal static class KinarmReader
{
    // Ours: wider than any robot's table, and the room that a picture leaves around its targets.
    private const double TableMm = 2400;
    private const double MarginMm = 100;

    // Ours: the working hand ranges at least this many times as far as the resting one.
    private const double WorkingHandRatio = 4;

    /// <summary>All trials, or the one named, on the tracker's clock.</summary>
    public static GazeFile ReadGaze(string path, string? trial, GeometryOptions options) => ExamArchive.Read(path, exam =>
        {
            ExamTrial[] trials =
            [
                .. (trial is null ? exam.Trials : [Named(path, exam, trial)])
                    .Select(name => ExamTrial.Read(exam, name))
                    .OfType<ExamTrial>()
                    .OrderBy(each => each.Gaze[0].TimeMs),
            ];
            (double FromMs, double ToMs)[] pauses =
            [
                .. trials.Zip(trials.Skip(1), (before, after) => (before.Gaze[^1].TimeMs, after.Gaze[0].TimeMs)),
            ];
            if (trials.Length == 0 || pauses.Any(pause => pause.ToMs < pause.FromMs))
            {
                throw trials.Length == 0
                    ? new BadInputException(path, "the exam holds no gaze", "Give one that was recorded with the gaze tracker on")
                    : new BadInputException(
                        path,
                        "the tracker's clock starts again within the exam",
                        $"Choose a trial with --trial: {List(exam)}"
                    );
            }

            Vector3D[] eyes = [.. trials.Select(each => each.EyeMm).OfType<Vector3D>()];
            Vector3D eye =
                eyes.Length > 0
                    ? new(
                        eyes.Select(each => each.X).Median(),
                        eyes.Select(each => each.Y).Median(),
                        eyes.Select(each => each.Z).Median()
                    )
                    : options.EyeMm ?? throw NoEye(path);
            return new GazeFile(
                SampleSeries.AsGaze(path, [.. trials.SelectMany(each => each.Gaze)], "Give the exam as Dexterit-E saved it"),
                new ViewingGeometry(TableMm, TableMm, eye),
                new PixelGrid(0, 0, 1000, -1000) { Decimals = 5 }
            )
            {
                Pauses = pauses,
            };
        });

    /// <summary>One trial as a recording, on the frames' clock, with the origin moved to the middle of the targets' depth.</summary>
    /// <param name="targets">In the robot's frame.</param>
    public static (Recording Recording, HandUsed Hand) ReadTrail(
        string path,
        string task,
        Target[] targets,
        string? trial,
        HandUsed? hand
    ) => ExamArchive.Read(path, exam =>
        {
            string name =
                trial is not null ? Named(path, exam, trial)
                : exam.Trials is [var only] ? only
                : throw new BadInputException(
                    path,
                    $"the exam holds {exam.Trials.Count} trials",
                    $"Choose one with --trial: {List(exam)}"
                );
            double near = targets.Min(target => target.YMm);
            double far = targets.Max(target => target.YMm);
            double middleMm = Math.Round((near + far) / 2);
            double frameMs = 1000 / exam.FramesPerS(name);
            ExamTrial? gaze = ExamTrial.Read(exam, name);
            Sample[] Hand(HandUsed side) =>
                [
                    .. (exam.Position(name, $"{side}_Hand") ?? [])
                        .Chunk(2)
                        .Select(
                            (at, frame) => new Sample(frame * frameMs, 1000.0 * at[0], 1000.0 * at[1] - middleMm).AsRecorded()
                        ),
                ];
            HandUsed used = hand ?? WorkingHand(path, Hand(HandUsed.Left), Hand(HandUsed.Right));

            // Without gaze the eye's place enters no measure; this is the usual one of a robot's table.
            Vector3D eye =
                gaze?.EyeMm is { } found ? found - new Vector3D(0, middleMm, 0)
                : gaze?.Gaze.Any(sample => !sample.IsLost) == true ? throw NoEye(path)
                : new Vector3D(0, -400, 330);
            var geometry = new ViewingGeometry(
                2 * Math.Round(targets.Max(target => Math.Abs(target.XMm)) + MarginMm),
                Math.Round(far - near + 2 * MarginMm),
                new Vector3D(Math.Round(eye.X), Math.Round(eye.Y), Math.Round(eye.Z))
            );
            var recording = new Recording(
                new Trial(
                    task,
                    geometry,
                    [.. targets.Select(target => target with { YMm = Math.Round(target.YMm - middleMm, 3) })]
                )
                {
                    HandDevice = "KINARM exam",
                    Tracker = gaze is null ? null : "KINARM gaze tracker",
                },
                gaze is null
                    ? null
                    : SampleSeries.AsGaze(
                        path,
                        [
                            .. gaze.Gaze.Select(sample =>
                                new Sample(sample.TimeMs - gaze.FrameZeroMs, sample.XMm, sample.YMm - middleMm).AsRecorded()
                            ),
                        ]
                    ),
                Hand(used) is [_, ..] samples
                    ? samples
                    : throw new BadInputException(
                        path,
                        $"the trial has no {used.ToString().ToLowerInvariant()} hand",
                        "Choose the other with --hand"
                    ),
                []
            );
            return (recording, used);
        });

    private static HandUsed WorkingHand(string path, Sample[] left, Sample[] right)
    {
        static double Range(Sample[] hand) =>
            Array.FindAll(hand, sample => !sample.IsLost) is [_, ..] tracked
                ? double.Hypot(
                    tracked.Max(at => at.XMm) - tracked.Min(at => at.XMm),
                    tracked.Max(at => at.YMm) - tracked.Min(at => at.YMm)
                )
                : 0;
        return Range(right) > WorkingHandRatio * Range(left) ? HandUsed.Right
            : Range(left) > WorkingHandRatio * Range(right) ? HandUsed.Left
            : throw new BadInputException(path, "it is not clear which hand did the trial", "Give --hand left or right");
    }

    private static string Named(string path, ExamArchive exam, string trial) =>
        exam.Trials.Contains(trial)
            ? trial
            : throw new BadInputException(path, $"there is no trial {Excerpt.Of(trial)}", $"Give one of {List(exam)}");

    private static string List(ExamArchive exam) =>
        string.Join(", ", exam.Trials.Take(8).Select(Excerpt.Of)) + (exam.Trials.Count > 8 ? " and so on" : "");

    private static BadInputException NoEye(string path) =>
        new(path, "the exam does not say where the eye was", "For `events`, add --eye-mm X,Y,Z in the robot's frame");
}
