using ScreeningKiosk.Analysis;
using ScreeningKiosk.Analysis.Gaze;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Simulator;
using ScreeningKiosk.Tests.Analysis.TrailMaking;

namespace ScreeningKiosk.Benchmarks;

/// <summary>What poor gaze does to the measures with the gates open, against the same patient on a good tracker; and what the gates then say.</summary>
internal static class Degradation
{
    private const int Trials = 60;

    private static readonly Limits Any = new(double.MaxValue, double.MaxValue);
    private static readonly QualityGates Open = new(Any, Any, Any, Any, Any, double.MaxValue);

    public static void Run()
    {
        var good = new TrackerModel();
        (string, TrackerModel)[] conditions =
        [
            .. TrackerModel.Classes.Select(each => (each.Key, each.Value)),
            .. Each(0.1, 0.2, 0.3, 0.5).Select(share => ($"{share * 100}% dropouts", good with { DropoutShare = share })),
            .. Each(2, 3).Select(deg => ($"{deg}° offset", good with { OffsetDeg = deg })),
            .. Each(0.75, 1, 1.5).Select(deg => ($"{deg}° scatter", good with { ScatterDeg = deg })),
            .. Each(200, 120, 60, 30, 20).Select(rate => ($"{rate} Hz", good with { RateHz = rate })),
            .. Each(0.3, 0.6, 0.9).Select(deg => ($"60 Hz, {deg}° noise", good with { RateHz = 60, NoiseDeg = deg })),
            .. Each(0.3, 0.6).Select(deg => ($"500 Hz, {deg}° noise", good with { NoiseDeg = deg })),
        ];
        TrailMakingResult[] truth = [.. Analyze(good).Select(trial => trial.Open)];
        Console.WriteLine(
            "| Tracker | On targets | Fixation count | Mean fixation | Mean saccade | TS and WM within 1 | Good, doubtful, withheld |\n|---|---|---|---|---|---|---|"
        );
        foreach ((string name, TrackerModel tracker) in conditions.Prepend(("500 Hz", good)))
        {
            (TrailMakingResult Open, Grade Grade)[] trials = Analyze(tracker);
            string Bias(Func<TrailMakingResult, double?> measure) =>
                $"{100 * trials.Zip(truth, (trial, clean) => measure(trial.Open) / measure(clean) - 1).Average():+0;−0;0}%";
            int recovered = trials
                .Index()
                .Count(trial =>
                    SimulatedTrial.AnyHabit(trial.Index) is var habit
                    && trial.Item.Open.Model.Sequence is { Ts: { } ts, Wm: { } wm }
                    && Math.Abs(ts - habit.Span) <= 1
                    && Math.Abs(wm - habit.Memory) <= 1
                );
            Console.WriteLine(
                $"| {name} | {100 * trials.Average(trial => trial.Open.DataQuality.FixationsOnTargetsShare):0}% | {Bias(result => result.TotalFixations)} "
                    + $"| {Bias(result => result.MeanFixationMs)} | {Bias(result => result.MeanSaccadeMs)} | {100.0 * recovered / Trials:0}% "
                    + $"| {string.Join(", ", Enum.GetValues<Grade>().Select(grade => trials.Count(trial => trial.Grade == grade)))} |"
            );
        }
    }

    private static double[] Each(params double[] values) => values;

    private static (TrailMakingResult Open, Grade Grade)[] Analyze(TrackerModel tracker) =>
        [
            .. ParallelEnumerable
                .Range(0, Trials)
                .AsOrdered()
                .Select(seed => SimulatedTrial.Record(SimulatedTrial.AnyHabit(seed), tracker, seed))
                .Select(recording =>
                    (
                        TrailMakingAnalysis.Analyze(recording, GazeDetectors.Default, Open),
                        TrailMakingAnalysis.Analyze(recording, GazeDetectors.Default).Quality[Measure.TotalFixations].Grade
                    )
                ),
        ];
}
