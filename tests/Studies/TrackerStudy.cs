using ScreeningKiosk.Analysis;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Simulator;
using ScreeningKiosk.Tasks;

namespace ScreeningKiosk.Tests.Studies;

/// <summary>One measure on one class of tracker, against the same patients on a flawless one.</summary>
/// <param name="Error">The mean size of the error, over the trials in which the measure was given.</param>
internal sealed record TrackerCell(int Good, int Doubtful, int Withheld, double? Error);

/// <summary>Virtual patients with and without neglect do part A on each class of tracker.</summary>
internal static class TrackerStudy
{
    public static readonly Dictionary<string, TrackerModel> Trackers = new(TrackerModel.Classes)
    {
        ["gp3, 40% lost"] = TrackerModel.Classes["gp3"] with { BurstShare = 0.4 },
    };

    /// <summary>Errors are shares of the true value; for the share of looks, the difference.</summary>
    public static readonly Dictionary<string, Func<TrailMakingResult, TrailMakingResult, double?>> Errors = new()
    {
        [Measure.FixationsLeftShare] = (found, truth) => found.FixationsLeftShare - truth.FixationsLeftShare,
        [Measure.TotalFixations] = (found, truth) => (double?)found.TotalFixations / truth.TotalFixations - 1,
        [Measure.MeanFixation] = (found, truth) => found.MeanFixationMs / truth.MeanFixationMs - 1,
        [Measure.SearchingTime] = (found, truth) => found.SearchingTimeS / truth.SearchingTimeS - 1,
        [Measure.MeanSaccade] = (found, truth) => found.MeanSaccadeMs / truth.MeanSaccadeMs - 1,
    };

    private static readonly string[] Kinds = ["older", "stroke", "neglect"];

    public static Dictionary<string, TrackerCell> Run(string tracker, int patients)
    {
        (TrailMakingResult Found, TrailMakingResult Truth)[] trials =
        [
            .. ParallelEnumerable
                .Range(1, patients)
                .Select(seed => (Sit(Trackers[tracker], seed), Sit(new TrackerModel(), seed))),
        ];
        return Errors.ToDictionary(
            measure => measure.Key,
            measure =>
            {
                int Count(Grade grade) =>
                    trials.Count(trial => (trial.Found.Quality.GetValueOrDefault(measure.Key)?.Grade ?? Grade.Withheld) == grade);
                double? error = trials.Average(trial =>
                    measure.Value(trial.Found, trial.Truth) is { } off ? Math.Abs(off) : (double?)null
                );
                return new TrackerCell(Count(Grade.Good), Count(Grade.Doubtful), Count(Grade.Withheld), error);
            }
        );
    }

    private static TrailMakingResult Sit(TrackerModel tracker, int seed)
    {
        ProtocolStep step = Protocol.Standard.Steps.First(each => !each.Practice);
        Recording recording = VirtualRun.Record(step, PatientProfile.Draw(Kinds[seed % Kinds.Length], seed), tracker, seed);
        return (TrailMakingResult)Installed.Tasks.For(step.Task).Analyze(recording);
    }
}
