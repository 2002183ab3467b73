using ScreeningKiosk.Analysis.Gaze;
using ScreeningKiosk.Exchange.Text;

namespace ScreeningKiosk.Tests.Analysis.Gaze;

/// <summary>The `events` command against the EyeLink's own parser and the Lund coders.</summary>
public class RealRecordingTests
{
    [Theory]
    [MemberData(nameof(DetectorTests.Detectors), MemberType = typeof(DetectorTests))]
    [Trait("Speed", "Slow")]
    public void FindsTheTrackersOwnSaccadesInEveryWholeEyeLinkRecording(string detector)
    {
        var (found, total, ratios) = (0, 0, new List<double>());
        foreach (var file in ReferenceData.Files("eyelink", "*.asc*"))
        {
            var ours = Cli.Run("events", file, "--detector", detector).Events;
            Assert.NotEmpty(ours);
            if (!Path.GetFileName(file).StartsWith("eyelink_", StringComparison.Ordinal))
            {
                var theirs = TrackersSaccades(file);
                var matches = theirs
                    .Select(saccade => ours.Find(row => row.Type == "saccade" && Math.Abs(row.StartMs - saccade.StartMs) <= 20))
                    .ToArray();
                Assert.True(matches.Count(match => match is not null) >= 0.9 * theirs.Count, file);
                Assert.True(
                    ours.Count(row => row is { Type: "saccade", AmplitudeDeg: >= 1.5 }) <= 1.1 * theirs.Count + 1,
                    $"{file}: too many saccades"
                );
                (found, total) = (found + matches.Count(match => match is not null), total + theirs.Count);
                ratios.AddRange(
                    matches
                        .Zip(theirs)
                        .Where(pair => pair.First is not null)
                        .Select(pair => pair.First.AmplitudeDeg / pair.Second.AmplitudeDeg)
                );
            }
        }

        var medianRatio = ratios.Order().ElementAt(ratios.Count / 2);
        Figures.Print(
            $"EyeLink, {detector}: {found} of {total} saccades ({100.0 * found / total:0.0}%), median amplitude ratio {medianRatio:0.00}"
        );
        Assert.InRange(medianRatio, 0.9, 1.1);
    }

    [Theory]
    [InlineData("published", 0.65, 0.8, null)]
    [InlineData("precise", 0.82, 0.87, 0.68)]
    public void AgreesWithTheLundCoders(string detector, double fixation, double saccade, double? pso)
    {
        var kappa = Lund.Kappas(
            ReferenceData
                .Files("lund2013", "*.csv")
                .Select(file =>
                {
                    var rows = Cli.Run(["events", file, "--detector", detector, .. ReferenceData.LundGeometry]).Events;
                    return Lund.Read(file)
                        .Tally([
                            .. rows.Select(row => new GazeEvent(
                                Enum.Parse<GazeLabel>(row.Type, ignoreCase: true),
                                row.StartMs,
                                row.EndMs
                            )),
                        ]);
                })
        );
        Figures.Print($"Lund, {detector}: {kappa}");
        Assert.True(kappa.Fixation >= fixation && kappa.Saccade >= saccade, $"{kappa}");

        // The published method has no such class, so it agrees exactly as chance does.
        Assert.InRange(kappa.Pso, pso ?? -1e-9, pso is null ? 1e-9 : 1);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(150)]
    public void ThinnedRecordingsKeepTheCodersCountOfFixations(double rateHz)
    {
        var (ours, theirs) = (0.0, 0.0);
        foreach (var recording in ReferenceData.Files("lund2013", "*.csv").Select(Lund.Read))
        {
            var step = (int)Math.Round(1000 / rateHz / SampleTiming.IntervalMs(recording.Gaze));
            var events = GazeDetectors.Default.Detect([.. recording.Gaze.Where((_, index) => index % step == 0)], Lund.Geometry);
            ours += 1 + events.Count(found => found is { Type: GazeLabel.Saccade, AmplitudeDeg: >= 2 });
            theirs += 1 + (recording.SaccadesOfAtLeast(2, coder: 0) + recording.SaccadesOfAtLeast(2, coder: 1)) / 2.0;
        }

        Figures.Print($"Lund thinned to about {rateHz} Hz: {ours} fixations, coders {theirs}");
        Assert.Equal(theirs, ours, 0.1 * theirs);
    }

    /// <summary>Those of 1° and more that hold no blink.</summary>
    private static List<(double StartMs, double EndMs, double AmplitudeDeg)> TrackersSaccades(string file)
    {
        var lines = TextFile
            .Read(file, reader => reader.ReadToEnd())
            .Split('\n')
            .Select(line => line.Split((char[])null, StringSplitOptions.RemoveEmptyEntries))
            .ToArray();
        var blinks = lines
            .Where(words => words is ["EBLINK", ..])
            .Select(words => (Start: Cli.Number(words[2]), End: Cli.Number(words[3])))
            .ToArray();
        return
        [
            .. lines
                .Where(words => words is ["ESACC", ..])
                .Select(words => (Start: Cli.Number(words[2]), End: Cli.Number(words[3]), Deg: Cli.Number(words[9])))
                .Where(saccade =>
                    saccade.Deg >= 1 && !blinks.Any(blink => blink.Start <= saccade.End && blink.End >= saccade.Start)
                ),
        ];
    }
}
