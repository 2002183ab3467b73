namespace ScreeningKiosk.Exchange.Gaze;

/// <summary>
/// One gaze from two eyes: their mean. Where one is lost the other goes on, shifted by half the usual
/// difference between them, because a step at that moment would look like a saccade.
/// </summary>
internal static class BothEyes
{
    // Ours: the closing and opening lid distorts an eye for about this long around its loss.
    private const double LidMs = 60;

    /// <summary>Replaces the first eye's positions by the merged ones. Lost positions are NaN.</summary>
    public static void Merge(Span<Sample> first, IReadOnlyList<PointMm> second)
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
    private static void FillTimeToLoss(ReadOnlySpan<Sample> times, IReadOnlyList<PointMm> eye, double[] clearMs)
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
