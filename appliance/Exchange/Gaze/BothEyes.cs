using MathNet.Numerics.Statistics;
using ScreeningKiosk.Analysis.Gaze;

namespace ScreeningKiosk.Exchange.Gaze;

/// <summary>
/// One gaze from two eyes: their mean. Where one is lost the other goes on, shifted by half the usual
/// difference between them, because a step at that moment would look like a saccade.
/// </summary>
internal static class BothEyes
{
    // Ours: the closing and opening lid distorts an eye for about this long around its loss.
    private const double LidMs = 60;
    private const int MostSamplesJudged = 20_000;

    /// <summary>Replaces the first eye's positions by the merged ones. Lost positions are NaN.</summary>
    /// <returns>How far the eyes part sideways for a tenth of the time, beyond their usual difference, in the positions' unit.</returns>
    public static double Merge(Span<Sample> first, IReadOnlyList<PointMm> second)
    {
        var other = new Sample[first.Length];
        for (int i = 0; i < other.Length; i++)
        {
            other[i] = new Sample(first[i].TimeMs, second[i]);
        }

        // Before the merge, which would halve the other eye's saccades.
        var firstHeld = new HeldGaze(first);
        var otherHeld = new HeldGaze(other);
        if (firstHeld.IsMeasured || otherHeld.IsMeasured)
        {
            firstHeld.MarkLost(first);
            otherHeld.MarkLost(other);
        }

        double gap = Gap(first, other);
        Average(first, Array.ConvertAll(other, sample => sample.Position));
        return gap;
    }

    private static double Gap(ReadOnlySpan<Sample> first, Sample[] second)
    {
        List<double> gaps = [];
        for (int i = 0; i < first.Length; i += first.Length / MostSamplesJudged + 1)
        {
            gaps.Add(second[i].XMm - first[i].XMm);
        }

        gaps.RemoveAll(double.IsNaN);
        double usual = gaps.Median();
        return gaps.Count == 0 ? 0 : gaps.Select(gap => Math.Abs(gap - usual)).Quantile(0.9);
    }

    private static void Average(Span<Sample> first, PointMm[] second)
    {
        double[] firstClearMs = new double[first.Length];
        double[] secondClearMs = new double[first.Length];
        FillTimeToLoss(first, first.ToArray().Select(sample => sample.Position).ToArray(), firstClearMs);
        FillTimeToLoss(first, second, secondClearMs);
        PointMm[] halfDifference = new PointMm[first.Length];
        int lastTrusted = -1;
        for (int i = 0; i < first.Length; i++)
        {
            if (Math.Min(firstClearMs[i], secondClearMs[i]) > LidMs)
            {
                halfDifference[i] = (second[i] - first[i].Position) * 0.5;
                for (int k = lastTrusted + 1; k < i; k++)
                {
                    halfDifference[k] =
                        lastTrusted < 0
                            ? halfDifference[i]
                            : halfDifference[lastTrusted]
                                .Towards(halfDifference[i], (double)(k - lastTrusted) / (i - lastTrusted));
                }

                lastTrusted = i;
            }
            else if (lastTrusted >= 0)
            {
                halfDifference[i] = halfDifference[lastTrusted];
            }
        }

        for (int i = 0; i < first.Length; i++)
        {
            bool useFirst = firstClearMs[i] >= secondClearMs[i];
            first[i] = new Sample(
                first[i].TimeMs,
                useFirst ? first[i].Position + halfDifference[i] : second[i] - halfDifference[i]
            );
        }
    }

    /// <summary>How far each sample is, in time, from this eye's nearest loss; −1 where it is lost.</summary>
    private static void FillTimeToLoss(ReadOnlySpan<Sample> times, PointMm[] eye, double[] clearMs)
    {
        double lossMs = double.NegativeInfinity;
        for (int i = 0; i < clearMs.Length; i++)
        {
            lossMs = double.IsNaN(eye[i].X) ? times[i].TimeMs : lossMs;
            clearMs[i] = times[i].TimeMs - lossMs;
        }

        lossMs = double.PositiveInfinity;
        for (int i = clearMs.Length - 1; i >= 0; i--)
        {
            lossMs = double.IsNaN(eye[i].X) ? times[i].TimeMs : lossMs;
            clearMs[i] = double.IsNaN(eye[i].X) ? -1 : Math.Min(clearMs[i], lossMs - times[i].TimeMs);
        }
    }
}
