using System.IO.Compression;
using ScreeningKiosk.Analysis.Gaze;
using static ScreeningKiosk.Exchange.Bids.BidsExport;

namespace ScreeningKiosk.Exchange.Bids;

/// <summary>One run's files: the task's events and, with a tracker, the gaze and its events. All share the run's clock.</summary>
internal static class BidsRun
{
    public static void Write(string prefix, Recording recording)
    {
        Trial trial = recording.Trial;
        (double width, double height, Vector3D eye) = trial.Geometry;
        File.WriteAllLines(
            $"{prefix}_events.tsv",
            recording
                .Events.Select(entry => Line(Seconds(entry.TimeMs), 0, entry.Kind, entry.Detail))
                .Prepend(Line("onset", "duration", "trial_type", "detail"))
        );
        WriteJson(
            $"{prefix}_events.json",
            new
            {
                TaskName = trial.Task,
                trial.Simulated,
                trial_type = Column("The kind of event, as in the kiosk's events.csv"),
                detail = Column("A target's label, a count, or name=value pairs"),
                StimulusPresentation = new
                {
                    SoftwareName = trial.Protocol is null ? null : Product.Name,
                    ScreenDistance = eye is { X: 0, Y: 0 }
                        ? eye.Z / 1000
                        : (object)new[] { eye.X / 1000, eye.Y / 1000, eye.Z / 1000 },
                    ScreenOrigin = Enumerable.Repeat("center", 2),
                    ScreenResolution = trial.SurfacePx is var (across, down) ? new[] { across, down } : (object)Missing,
                    ScreenSize = new[] { width / 1000, height / 1000 },
                },
            }
        );
        if (recording.Gaze is { Length: > 1 } gaze)
        {
            WriteGaze($"{prefix}_recording-eye1", trial, gaze);
            WriteGazeEvents($"{prefix}_recording-eye1", trial, gaze);
        }
    }

    private static void WriteGaze(string prefix, Trial trial, Sample[] gaze)
    {
        double intervalMs = SampleTiming.IntervalMs(gaze);
        double[] errorsDeg = [.. (trial.Validation?.Points ?? []).Select(point => point.AccuracyDeg).OfType<double>()];
        WritePacked(
            $"{prefix}_physio.tsv.gz",
            WithGapsFilled(gaze, intervalMs)
                .Select(sample => sample.IsLost ? Line(sample.TimeMs, null, null) : Line(sample.TimeMs, sample.XMm, sample.YMm))
        );
        WriteJson(
            $"{prefix}_physio.json",
            new
            {
                TaskName = trial.Task,
                trial.Simulated,
                SamplingFrequency = Math.Round(1000 / intervalMs, 3),
                StartTime = Seconds(gaze[0].TimeMs),
                Columns = "timestamp x_coordinate y_coordinate".Split(' '),
                PhysioType = "eyetrack",
                RecordedEye = "cyclopean",

                // BIDS allows gaze-on-screen only with a resolution, which another rig's recording may lack.
                SampleCoordinateSystem = trial.SurfacePx is null ? "custom" : "gaze-on-screen",
                ManufacturersModelName = trial.Tracker,
                AverageCalibrationError = errorsDeg.Length > 0 ? Math.Round(errorsDeg.Average(), 3) : (double?)null,
                MaximalCalibrationError = errorsDeg.Length > 0 ? errorsDeg.Max() : (double?)null,
                timestamp = Column("On the clock of the events file", "ms"),
                x_coordinate = Column("Right of the surface's centre", "mm"),
                y_coordinate = Column("Above the surface's centre, or beyond it on a table", "mm"),
            }
        );
    }

    private static void WriteGazeEvents(string prefix, Trial trial, Sample[] gaze)
    {
        WritePacked(
            $"{prefix}_physioevents.tsv.gz",
            GazeDetectors
                .Default.Detect(gaze, trial.Geometry)
                .Select(found => Line(found.StartMs, Seconds(found.EndMs - found.StartMs), $"{found.Type}".ToLowerInvariant()))
        );
        WriteJson(
            $"{prefix}_physioevents.json",
            new
            {
                TaskName = trial.Task,
                Description = $"Found by the {GazeDetectors.Default.Name} detector of {Product.Name} {Product.Version}",
                Columns = "onset duration trial_type".Split(' '),
                OnsetSource = "timestamp",
                onset = Column("On the clock of the timestamp column", "ms"),
                duration = Column("How long the event lasted", "s"),
                trial_type = Column("fixation, saccade, pso (post-saccadic oscillation) or lost"),
            }
        );
    }

    /// <summary>BIDS samples are continuous, so a dropout of up to an hour is written as lost samples.</summary>
    private static IEnumerable<Sample> WithGapsFilled(Sample[] gaze, double intervalMs)
    {
        const double longestGapMs = 3_600_000;
        for (int i = 0; i < gaze.Length; i++)
        {
            double gapMs = i == 0 ? 0 : gaze[i].TimeMs - gaze[i - 1].TimeMs;
            for (
                int steps = gapMs is < longestGapMs and var gap && gap > 1.75 * intervalMs
                        ? (int)Math.Round(gap / intervalMs)
                        : 0,
                    step = 1;
                step < steps;
                step++
            )
            {
                yield return Sample.Lost(gaze[i - 1].TimeMs + gapMs * step / steps).AsRecorded();
            }

            yield return gaze[i];
        }
    }

    private static double Seconds(double ms) => Math.Round(ms / 1000, 6);

    private static void WritePacked(string path, IEnumerable<string> lines)
    {
        using var writer = new StreamWriter(new GZipStream(File.Create(path), CompressionLevel.Optimal)) { NewLine = "\n" };
        foreach (string line in lines)
        {
            writer.WriteLine(line);
        }
    }
}
