using MathNet.Numerics.Statistics;

namespace ScreeningKiosk.Exchange.Kinarm;

/// <summary>One trial's gaze, in millimetres of the robot's own frame and on the tracker's clock.</summary>
/// <param name="FrameZeroMs">The tracker's time at the trial's first frame.</param>
/// <param name="EyeMm">Null if the pupil was never found.</param>
internal sealed record ExamTrial(string Name, Sample[] Gaze, double FrameZeroMs, Vector3D? EyeMm)
{
    // The robot writes -100 m where the tracker has lost the eye.
    private const float FarthestM = 20;

    /// <summary>Null for a trial without gaze.</summary>
    public static ExamTrial? Read(ExamArchive exam, string name)
    {
        if (
            exam.Channel(name, "Gaze_TimeStamp", "s") is not { } stamps
            || exam.Channel(name, "Gaze_X", "m") is not { } x
            || exam.Channel(name, "Gaze_Y", "m") is not { } y
        )
        {
            return null;
        }

        if (x.Length != stamps.Length || y.Length != stamps.Length)
        {
            throw new InvalidDataException();
        }

        // Frames repeat the tracker's last sample until its next one. A float holds the stamp to well under half a millisecond.
        double frameMs = 1000 / exam.FramesPerS(name);
        List<Sample> gaze = [];
        List<double> lagsMs = [];
        for (int frame = 0; frame < stamps.Length; frame++)
        {
            double timeMs = Math.Round(2000.0 * stamps[frame]) / 2;
            if (timeMs is >= 0 and < 1e10 && (gaze.Count == 0 || timeMs > gaze[^1].TimeMs))
            {
                gaze.Add(new Sample(timeMs, 1000.0 * x[frame], 1000.0 * y[frame]).AsRecorded());
                lagsMs.Add(timeMs - frame * frameMs);
            }
        }

        double Pupil(char axis) =>
            1000.0 * (exam.Channel(name, $"Gaze_Pupil_{axis}", "m") ?? []).Where(value => Math.Abs(value) < FarthestM).Median();
        var eye = new Vector3D(Pupil('X'), Pupil('Y'), Pupil('Z'));
        return gaze.Count < 2
            ? null
            : new ExamTrial(name, [.. gaze], lagsMs.Median(), eye.Z >= 10 && double.IsFinite(eye.Length()) ? eye : null);
    }
}
