using MathNet.Numerics.Distributions;

namespace ScreeningKiosk.Analysis.Cancellation;

/// <summary>
/// Tells a search that had stalled from one that was cut short. Healthy people search in order, so a time limit leaves one
/// side untouched. All constants are ours.
/// </summary>
internal static class SearchPace
{
    private const double ShortestQuietS = 20;
    private const double QuietPerLongestGap = 2.5;

    // The last few finds may trickle in. A pace that holds gives so few, so late, less often than this.
    private const int MostLateFinds = 3;
    private const double TrickleP = 0.004;

    private const int FewestLateRemarks = 3;

    /// <param name="findsS">When each target was first marked, in order.</param>
    /// <param name="remarksS">When a target was marked again after another.</param>
    public static bool HadStalled(double[] findsS, double[] remarksS, double endS) =>
        FellQuiet(findsS, endS) || Trickled(findsS, endS) || WentOverOldGround(findsS, remarksS, endS);

    private static bool FellQuiet(double[] findsS, double endS)
    {
        double longestGapS = findsS.Zip(findsS.Prepend(0), (later, earlier) => later - earlier).DefaultIfEmpty().Max();
        return endS - findsS.LastOrDefault() >= Math.Max(ShortestQuietS, QuietPerLongestGap * longestGapS);
    }

    private static bool Trickled(double[] findsS, double endS)
    {
        for (int late = 0; late <= MostLateFinds && late < findsS.Length; late++)
        {
            double quietS = endS - findsS[^(late + 1)];
            if (quietS >= ShortestQuietS && Binomial.CDF(Math.Min(1, quietS / endS), findsS.Length, late) < TrickleP)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>In the last third of the time, more marks were old than new.</summary>
    private static bool WentOverOldGround(double[] findsS, double[] remarksS, double endS)
    {
        bool IsLate(double timeS) => timeS >= endS * 2 / 3;
        return remarksS.Count(IsLate) >= Math.Max(FewestLateRemarks, findsS.Count(IsLate) + 1);
    }
}
