using ScreeningKiosk.Analysis.Gaze;
using ScreeningKiosk.Tests.Analysis.Gaze;

namespace ScreeningKiosk.Tests.Studies;

/// <summary>The Lund recordings thinned to 60 Hz, with noise that wanders as a low-cost tracker's does.</summary>
internal static class NoisyLund
{
    public const double LargeDeg = 3;

    /// <summary>Each makes white noise wander in its own way. They share no code with the simulator's.</summary>
    public static readonly Dictionary<string, double[]> Smoothings = new()
    {
        ["box"] = [1, 1, 1, 1],
        ["bell"] = [1, 3, 5, 5, 3, 1],
        ["decay"] = [.. Enumerable.Range(0, 30).Select(age => (age + 1) * Math.Pow(0.5, age))],
        ["slow decay"] = [.. Enumerable.Range(0, 30).Select(age => Math.Pow(0.8, age))],
        ["white"] = [1],
    };

    /// <param name="apartDeg">The SD of the difference between samples four apart, for one axis: 0.95° in a usual GP3, 2.25° in a poor one.</param>
    public static (double CountRatio, double UnlabelledShare, double FoundShare, double NystagmusShare) Run(
        Lund[] recordings,
        string smoothing,
        double apartDeg,
        int seeds
    )
    {
        double ours = 0,
            theirs = 0,
            unlabelled = 0,
            valid = 0,
            found = 0,
            large = 0,
            beating = 0;
        foreach (
            var (seed, recording) in Enumerable
                .Range(0, seeds * recordings.Length)
                .Select(index => (index, recordings[index % recordings.Length]))
        )
        {
            var gaze = Degrade(recording.Gaze, Smoothings[smoothing], apartDeg, Seeds.Random(seed));
            var events = GazeDetectors.Default.Detect(gaze, Lund.Geometry);
            var saccades = events.FindAll(each => each.Type == GazeLabel.Saccade);
            ours += 1 + saccades.Count(each => each.AmplitudeDeg >= LargeDeg);
            var coded = recording
                .SaccadeTimesMs(LargeDeg, coder: 0)
                .Concat(recording.SaccadeTimesMs(LargeDeg, coder: 1))
                .ToArray();
            theirs += 1 + coded.Length / 2.0;
            beating += events.Exists(each => each.QuickPhases > 0) ? 1 : 0;
            large += coded.Length;
            found += coded.Count(timeMs => saccades.Exists(each => timeMs > each.StartMs - 70 && timeMs < each.EndMs + 30));
            valid += gaze.Count(sample => !sample.IsLost);
            unlabelled += gaze.Count(sample =>
                !sample.IsLost && !events.Exists(each => each.StartMs <= sample.TimeMs && sample.TimeMs < each.EndMs)
            );
        }

        return (ours / theirs, unlabelled / valid, found / large, beating / seeds / recordings.Length);
    }

    private static Sample[] Degrade(Sample[] gaze, double[] weights, double apartDeg, Random random)
    {
        var step = 1000.0 / 60 / SampleTiming.IntervalMs(gaze);
        var thinned = Enumerable
            .Range(0, (int)(gaze.Length / step))
            .Select(index =>
                gaze[(int)(index * step)] with
                {
                    TimeMs = Math.Round(index * step * SampleTiming.IntervalMs(gaze) + gaze[0].TimeMs, 3),
                }
            )
            .ToArray();
        var gain = Math.Sqrt(
            Enumerable
                .Range(0, weights.Length + 4)
                .Sum(i => Math.Pow(weights.ElementAtOrDefault(i) - weights.ElementAtOrDefault(i - 4), 2))
        );
        double[] Wander()
        {
            var white = MathNet
                .Numerics.Distributions.Normal.Samples(random, 0, apartDeg / gain)
                .Take(thinned.Length + weights.Length)
                .ToArray();
            return
            [
                .. thinned.Select((_, at) => weights.Select((weight, age) => weight * white[at + weights.Length - age]).Sum()),
            ];
        }

        var (across, up) = (Wander(), Wander());
        return
        [
            .. thinned.Select(
                (sample, at) =>
                    sample.IsLost ? sample : new Sample(sample.TimeMs, Lund.Geometry.Turn(sample.Position, across[at], up[at]))
            ),
        ];
    }
}
