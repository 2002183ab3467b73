using System.Numerics;

namespace ScreeningKiosk.Analysis.Gaze.Precise;

/// <summary>
/// Where noise hides saccades from speed, finds them as steps in position, and takes back the jumps that led nowhere.
/// The values are ours, chosen on the Lund recordings with added noise.
/// </summary>
internal sealed class StepFinder(GazeTrace trace, EyeMotion motion, GazeLabel[] labels)
{
    // In multiples of the noise's long-run variance. Noise alone pays this about once in several seconds.
    private const double CutPrice = 11;

    // In multiples of a bin's variance. A still bin costs 2 on average.
    private const double MovingPrice = 7;
    private const double ShortestFixationMs = 80;
    private const float SmallestStepDeg = 0.8f;

    // Between two jumps, a rest as brief as this is the tip of a spike.
    private const double SpikeMs = 45;
    private const double NoiseKeptMs = 1000;

    // The main sequence (Carpenter 1988).
    private const double BaseSaccadeMs = 21;
    private const double SaccadeMsPerDeg = 2.2;

    private readonly int bin = trace.SamplesIn(PositionNoise.BinMs);
    private (int Index, PositionNoise Noise)? known;

    public void Mark(Stretch stretch)
    {
        var rests = new List<Stretch>();
        foreach (Stretch run in labels.Runs(GazeLabel.Fixation, stretch))
        {
            if (!motion.IsNoisy(run))
            {
                rests.Add(run);
            }
            else if (run.Length * trace.IntervalMs > SpikeMs || run.Start == stretch.Start || run.End == stretch.End)
            {
                rests.AddRange(Split(run));
            }
        }

        for (int next = 1; next < rests.Count; next++)
        {
            Stretch before = rests[next - 1];
            Stretch after = rests[next];
            if (
                !motion.IsNoisy(before)
                && !motion.IsNoisy(after)
                && !labels.AsSpan(before.End..after.Start).Contains(GazeLabel.Fixation)
            )
            {
                continue;
            }

            if (IsStep(before, after))
            {
                rests[next] = MarkSaccade(before, after);
            }
            else
            {
                labels.Set(before.End, after.Start, GazeLabel.Fixation);
                rests[next] = before with { End = after.End };
            }
        }
    }

    public PositionNoise NoiseAt(int index)
    {
        if (known is not { } last || Math.Abs(index - last.Index) * trace.IntervalMs > NoiseKeptMs)
        {
            known = (index, PositionNoise.Around(index, trace, motion, labels));
        }

        return known.Value.Noise;
    }

    private IEnumerable<Stretch> Split(Stretch run)
    {
        int shortest = Math.Max(2, (int)Math.Round(ShortestFixationMs / (bin * trace.IntervalMs)));
        if (run.Length < 2 * shortest * bin)
        {
            return [run];
        }

        PositionNoise noise = NoiseAt(run.Start + run.Length / 2);
        List<Stretch> pieces = Partition.Of(
            motion.Bins(run, bin),
            shortest,
            CutPrice * noise.LongRunDeg2,
            MovingPrice * noise.VarianceDeg2
        );
        return pieces.Select(
            (piece, index) =>
                new Stretch(
                    index == 0 ? run.Start : run.Start + piece.Start * bin,
                    index == pieces.Count - 1 ? run.End : run.Start + piece.End * bin
                )
        );
    }

    private bool IsStep(Stretch before, Stretch after)
    {
        double bins = (double)before.Length * after.Length / (before.Length + after.Length) / bin;
        float stepDeg = StepDeg(before, after);
        return stepDeg >= SmallestStepDeg && bins * stepDeg * stepDeg >= CutPrice / 2 * NoiseAt(after.Start).LongRunDeg2;
    }

    private float StepDeg(Stretch before, Stretch after) =>
        Vector2.Distance(motion.Mean(before.Start, before.End), motion.Mean(after.Start, after.End));

    /// <summary>Gives what remains of the second rest. A saccade that speed has bounded stays as it is.</summary>
    private Stretch MarkSaccade(Stretch before, Stretch after)
    {
        Span<GazeLabel> between = labels.AsSpan(before.End..after.Start);
        if (between.Contains(GazeLabel.Saccade))
        {
            if (between.Contains(GazeLabel.Fixation))
            {
                between.Fill(GazeLabel.Saccade);
            }

            return after;
        }

        int lacking = Math.Max(0, trace.SamplesIn(BaseSaccadeMs + SaccadeMsPerDeg * StepDeg(before, after)) - between.Length);
        int start = before.End - Math.Min(lacking / 2, before.Length / 2);
        int end = after.Start + Math.Min(lacking - lacking / 2, after.Length / 2);
        labels.Set(start, end, GazeLabel.Saccade);
        return after with { Start = end };
    }
}
