namespace ScreeningKiosk.Analysis.TrailMaking.Model;

/// <summary>The paper's fit to arrival times, with its 100 random runs replaced by their limit, so that it is repeatable.</summary>
internal static class PublishedFit
{
    /// <summary>The strategy that minimises Eq. 3. Of equals, the simplest.</summary>
    public static SearchStrategy Best(double[] arrivalsMs, Pace pace)
    {
        (double lookMs, double reachMs) = MeanDurations(pace);
        return SearchStrategy.All.MinBy(strategy =>
        {
            ReadOnlySpan<double> fixations = ExpectedFixations.Of(strategy);
            double predictedMs = 0;
            double cost = 0;
            for (int i = 0; i < fixations.Length; i++)
            {
                predictedMs += fixations[i] * lookMs + reachMs;
                cost += (predictedMs - arrivalsMs[i + 1]) * (predictedMs - arrivalsMs[i + 1]);
            }

            return cost;
        });
    }

    /// <summary>The mean of Eq. 1 for each target, starting with 0.</summary>
    public static double[] PredictedArrivalsMs(SearchStrategy strategy, Pace pace)
    {
        (double lookMs, double reachMs) = MeanDurations(pace);
        ReadOnlySpan<double> fixations = ExpectedFixations.Of(strategy);
        double[] arrivalsMs = new double[fixations.Length + 1];
        for (int i = 0; i < fixations.Length; i++)
        {
            arrivalsMs[i + 1] = arrivalsMs[i] + fixations[i] * lookMs + reachMs;
        }

        return arrivalsMs;
    }

    private static (double LookMs, double ReachMs) MeanDurations(Pace pace) =>
        (pace.SaccadeMs.Mean + pace.FixationMs.Mean, (pace.ShortestReachMs + pace.LongestReachMs) / 2);
}
