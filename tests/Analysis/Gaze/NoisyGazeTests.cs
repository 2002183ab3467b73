using ScreeningKiosk.Analysis.Gaze;
using ScreeningKiosk.Tests.Studies;

namespace ScreeningKiosk.Tests.Analysis.Gaze;

/// <summary>The default detector on the trackers that clinics can afford.</summary>
public class NoisyGazeTests
{
    [Theory]
    [InlineData("box", 0.95, 0.15)]
    [InlineData("decay", 0.95, 0.15)]
    [InlineData("box", 2.25, 0.3)]
    [InlineData("decay", 2.25, 0.3)]
    public void LundWithAGp3sNoiseKeepsTheCodersCount(string smoothing, double apartDeg, double tolerance)
    {
        var row = NoisyLund.Run([.. ReferenceData.Files("lund2013", "*.csv").Select(Lund.Read)], smoothing, apartDeg, seeds: 1);
        Assert.Equal(1, row.CountRatio, tolerance);
        Assert.InRange(row.UnlabelledShare, 0, 0.05);
        Assert.Equal(0, row.NystagmusShare);
    }

    /// <summary>The screen of these recordings is not known, so a small and a large one are tried.</summary>
    [Theory]
    [InlineData("340x270")]
    [InlineData("531x299")]
    public void ARealGp3sOwnFixationTimeIsFound(string screenMm)
    {
        foreach (var file in ReferenceData.Files("gazepoint", "*.tsv"))
        {
            var ours = FileCase.Events(file, $"--screen-mm {screenMm} --distance-mm 650");
            string[][] rows = [.. File.ReadLines(file).Select(line => line.Split('\t'))];
            var isFixating = Array.IndexOf(rows[0], "FPOGV");
            var theirsMs = rows.Count(row => row[isFixating] == "1") * 1000 / 60.0;
            var share = ours.Rows("fixation").Sum(row => row.EndMs - row.StartMs) / theirsMs;
            Figures.Print($"GP3 {Path.GetFileName(file)}, {screenMm} mm: {share:0%} of the vendor's fixation time");
            Assert.InRange(share, 0.8, 1.3);
        }
    }

    [Fact]
    public void RealTobiiRecordingsAreLabelledAlmostWhole()
    {
        const string tx300 = "--screen-px 1920x1080 --screen-mm 509x286 --distance-mm 650";
        foreach (var file in ReferenceData.Files("tobii-tx300", "*.csv").Concat(ReferenceData.Files("tobii", "*.tsv")))
        {
            var events = FileCase.Events(file, file.EndsWith(".csv", StringComparison.Ordinal) ? tx300 : "").Events;
            Assert.InRange(events.Sum(row => row.EndMs - row.StartMs) / (events[^1].EndMs - events[0].StartMs), 0.95, 1.001);
        }
    }

    [Fact]
    public void TheNystagmusCaseCountsLooksAndNotBeats()
    {
        var folder = ReferenceData.Folder("../cases/patients/nystagmus");
        var result = Cli.Run("analyze", folder, "--json").Json;
        Assert.Equal(53, (double)result["totalFixations"], 3.0);
        Assert.Equal(473, (double)result["meanFixationMs"], 40.0);
        Assert.Contains("jerk nystagmus", Cli.Run("events", Path.Combine(folder, "gaze.csv")).Error);
        Assert.Contains(
            "jerk nystagmus",
            string.Concat(PatientCase.Report("nystagmus", mirrored: false).Pages).ReplaceLineEndings(" ")
        );
    }

    [Fact]
    public void NoRealRecordingOfAHealthyEyeIsTakenForNystagmus()
    {
        Assert.All(ReferenceData.Files("eyelink", "*.asc*"), file =>
            Assert.DoesNotContain("nystagmus", Cli.Run("events", file).Error)
        );
        Assert.All(ReferenceData.Files("lund2013", "*.csv").Select(Lund.Read), recording =>
            Assert.DoesNotContain(GazeDetectors.Default.Detect(recording.Gaze, Lund.Geometry), found => found.QuickPhases > 0)
        );
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void ALongRecordingInPartsGivesTheEventsOfTheWhole()
    {
        var lund = ReferenceData.Files("lund2013", "UL*.csv").SelectMany(file => Lund.Read(file).Gaze).ToArray();
        var gaze = Enumerable
            .Range(0, LongRecording.ShortestSamples)
            .Select(at => lund[at % lund.Length] with { TimeMs = 2.0 * at })
            .ToArray();
        var whole = GazeDetectors.Default.Detect(gaze, Lund.Geometry);
        var parts = GazeDetectors.Default.DetectAll(gaze, Lund.Geometry);
        var unmatched = whole.Count(found =>
            !parts.Exists(other => other.Type == found.Type && other.StartMs < found.EndMs && other.EndMs > found.StartMs)
        );

        // The blocks in which noise is measured begin elsewhere, which moves a few edges.
        Assert.InRange(unmatched, 0, 0.02 * whole.Count);
        Assert.Equal(whole.Count, parts.Count, 0.01 * whole.Count);
        Assert.All(parts.Zip(parts.Skip(1)), pair => Assert.True(pair.First.EndMs <= pair.Second.StartMs));
    }
}
