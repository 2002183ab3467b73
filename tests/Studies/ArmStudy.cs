using ScreeningKiosk.Analysis.Gaze;
using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Tasks;
using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Tests.Studies;

/// <param name="WorstShare">The largest difference in searching time from the steady hand's, as a share of that.</param>
/// <param name="Split">Trials in which moving and dwelling were given too.</param>
/// <param name="WorstMovingShare">In those, the largest error of the moving time, as a share of the true one.</param>
internal sealed record ArmRow(
    double MmPerS,
    double TremorMm,
    double WorstShare,
    int Withheld,
    int Split,
    double WorstMovingShare,
    int WithErrors
);

/// <summary>
/// The same eyes with different arms. The person is scripted here and shares nothing with the virtual patient: reaches have
/// a raised-cosine speed, bend through other circles, and may come in two pushes.
/// </summary>
internal static class ArmStudy
{
    private const double TrailMm = 2200;

    public static ArmRow Run(double mmPerS, double tremorMm, int trials)
    {
        (TrailMakingResult Steady, TrailMakingResult Tried)[] pairs =
        [
            .. ParallelEnumerable.Range(1, trials).Select(seed => (Trial(seed, 220, 0), Trial(seed, mmPerS, tremorMm))),
        ];
        return new ArmRow(
            mmPerS,
            tremorMm,
            pairs.Max(pair => Math.Abs(pair.Tried.SearchingTimeS / pair.Steady.SearchingTimeS!.Value - 1 ?? 0)),
            pairs.Count(pair => pair.Tried.SearchingTimeS is null),
            pairs.Count(pair => pair.Tried.TimeSplit is not null),
            pairs.Max(pair => Math.Abs(pair.Tried.TimeSplit?.MovingS * mmPerS / TrailMm - 1 ?? 0)),
            pairs.Count(pair => pair.Tried is not { Completed: true, ReachingErrors: 0, ReturnsToFinished: 0 })
        );
    }

    public static TrailMakingResult Trial(int seed, double mmPerS, double tremorMm)
    {
        Random random = Seeds.Random(seed, stream: 7);
        Trial trial = TrailForms.Create(new ProtocolStep(TrailParts.A, Practice: false), seed, ViewingGeometry.Reference);
        PointMm[] centres = [.. trial.Targets.Select(target => target.Centre())];
        GazeScript gaze = new GazeScript(centres[0]).Hold(300);
        var hand = new HandScript(centres[0], intervalMs: 10);
        for (int sought = 1; sought < centres.Length; sought++)
        {
            int[] others =
            [
                .. Enumerable.Range(sought - 4, 10).Where(other => other is >= 0 and < 25).Except([sought - 1, sought]),
            ];
            random.Shuffle(others);
            foreach (int other in others.Take(random.Next(4)))
            {
                gaze.Saccade(centres[other]).Hold(random.Between(160, 380));
            }

            gaze.Saccade(centres[sought]).Hold(150);
            hand.Rest(gaze.NowMs - hand.NowMs);
            Reach(hand, centres[sought], mmPerS, bow: random.Between(-0.35, 0.35), pushes: random.Next(1, 3));
            gaze.Hold(hand.NowMs - gaze.NowMs + 80);
        }

        hand.Rest(500)
            .Shake(tremorMm, hertz: random.Between(3.5, 9), random.Between(0, Math.Tau), roundness: random.NextDouble());
        Sample[] jittered =
        [
            .. hand.Samples.Select(sample =>
                sample with
                {
                    XMm = Math.Round(sample.XMm * 4) / 4,
                    YMm = Math.Round(sample.YMm * 4) / 4,
                }
            ),
        ];
        return TrailMakingAnalysis.Analyze(
            new Recording(trial, gaze.Sample(120, seed: seed), jittered, []),
            GazeDetectors.Default
        );
    }

    /// <summary>Between two pushes the hand slows to half of its mean speed.</summary>
    private static void Reach(HandScript hand, PointMm to, double mmPerS, double bow, int pushes)
    {
        PointMm from = hand.Samples[^1].Position;
        PointMm along = to - from;
        int steps = (int)(100 * from.DistanceTo(to) / mmPerS);
        for (int step = 1; step <= steps; step++)
        {
            double time = (double)step / steps;
            double single = time - Math.Sin(Math.Tau * time) / Math.Tau;
            double twice = time - Math.Sin(2 * Math.Tau * time) / (2 * Math.Tau);
            double share = pushes == 1 ? single : 0.25 * single + 0.75 * twice;
            hand.Move(from + along * share + new PointMm(-along.Y, along.X) * (bow * Math.Sin(Math.PI * share)), 10);
        }
    }
}
