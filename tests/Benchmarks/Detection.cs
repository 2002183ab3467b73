using BenchmarkDotNet.Attributes;
using ScreeningKiosk.Analysis.Gaze;
using ScreeningKiosk.Simulator;
using ScreeningKiosk.Tests.Analysis.TrailMaking;

namespace ScreeningKiosk.Benchmarks;

/// <summary>The time for each sample of a long recording at 500 Hz.</summary>
public class Detection
{
    private const int Count = 2_000_000;

    private readonly Sample[] samples = [.. Gaze(Count)];

    [Benchmark(OperationsPerInvoke = Count)]
    public int Precise() => GazeDetectors.Named("precise").Detect(samples, ViewingGeometry.Reference).Count;

    /// <summary>A simulated trial with its blinks, over and over.</summary>
    internal static IEnumerable<Sample> Gaze(int count)
    {
        Sample[] trial = SimulatedTrial.Record(new SearchHabit(12, 0, false, 0), new TrackerModel(), seed: 1).Gaze!;
        return Enumerable.Range(0, count).Select(index => trial[index % trial.Length] with { TimeMs = 2.0 * index });
    }
}
