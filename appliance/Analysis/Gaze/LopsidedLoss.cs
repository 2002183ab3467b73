using MathNet.Numerics.Statistics;

namespace ScreeningKiosk.Analysis.Gaze;

/// <summary>
/// A tracker that loses the eye on one side of the screen mimics neglect, or hides it. Such gaps begin and end further to that side
/// than the gaze usually is. The limits are ours.
/// </summary>
internal static class LopsidedLoss
{
    private const double LeastLostShare = 0.08;
    private const double StandardErrors = 2.5;

    // A few long gaps prove no pattern, but they move the mean gaze all the same.
    private const double HarmfulShiftSds = 0.25;

    // Gaps that follow one another so closely have one cause.
    private const double SameSpellMs = 150;

    public static bool IsIn(Sample[] gaze, GazeTime time)
    {
        double[] seenX = [.. gaze.Where(sample => !sample.IsLost).Select(sample => sample.XMm)];
        if (time.LostShare < LeastLostShare || seenX.Length < 2)
        {
            return false;
        }

        double usualX = seenX.Mean();
        double pull = 0;
        double squares = 0;
        foreach ((double durationMs, double edgeX) in Spells(gaze))
        {
            pull += durationMs * (edgeX - usualX);
            squares += durationMs * durationMs;
        }

        double byChance = StandardErrors * Math.Sqrt(squares);
        double harmful = HarmfulShiftSds * (gaze[^1].TimeMs - gaze[0].TimeMs);
        return Math.Abs(pull) > Math.Min(byChance, harmful) * seenX.StandardDeviation();
    }

    /// <summary>The place of each is the mean of the samples next to its gaps.</summary>
    private static List<(double DurationMs, double EdgeX)> Spells(Sample[] gaze)
    {
        Sample[] seen = Array.FindAll(gaze, sample => !sample.IsLost);
        double longestStepMs = 3 * SampleTiming.IntervalMs(gaze);
        var spells = new List<(double DurationMs, double EdgeX)>();
        double lastEndMs = double.NegativeInfinity;
        foreach ((Sample before, Sample after) in seen.Zip(seen.Skip(1)))
        {
            double gapMs = after.TimeMs - before.TimeMs;
            if (gapMs <= longestStepMs)
            {
                continue;
            }

            double edgeX = (before.XMm + after.XMm) / 2;
            if (before.TimeMs - lastEndMs < SameSpellMs)
            {
                (double earlierMs, double earlierX) = spells[^1];
                spells[^1] = (earlierMs + gapMs, (earlierMs * earlierX + gapMs * edgeX) / (earlierMs + gapMs));
            }
            else
            {
                spells.Add((gapMs, edgeX));
            }

            lastEndMs = after.TimeMs;
        }

        return spells;
    }
}
