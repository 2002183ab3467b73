namespace ScreeningKiosk.Analysis.Gaze.Published;

/// <summary>The speed between a person's fixation peaks and saccade peaks (Singh, Perry and Herter 2016).</summary>
internal static class SpeedThreshold
{
    // The range that Singh et al. 2017 saw across participants. Ours: a recording with too few saccades to fit stays inside it.
    public const double LowestDegS = 25;
    public const double HighestDegS = 90;

    private const int FewestPeaks = 10;
    private const int Iterations = 100;
    private const double NarrowestSigma = 0.05;

    // Ours: quantised or noiseless data has peaks near zero, whose logarithms would swamp the fit.
    private const double SlowestPeakDegS = 0.5;

    public static double From(IEnumerable<double> peaksDegS) => Math.Clamp(Fit(peaksDegS) ?? LowestDegS, LowestDegS, HighestDegS);

    /// <summary>exp(½[(μ₁ + 2σ₁) + (μ₂ − 2σ₂)]) of two lognormals, fitted by expectation-maximisation.</summary>
    public static double? Fit(IEnumerable<double> peaksDegS)
    {
        double[] logs = [.. peaksDegS.Where(peak => peak > SlowestPeakDegS).Select(peak => Math.Log(peak))];
        if (logs.Length < FewestPeaks)
        {
            return null;
        }

        double split = (logs.Average() + logs.Max()) / 2;
        double[] fastShare = Array.ConvertAll(logs, log => log > split ? 1.0 : 0.0);
        Component slow = default;
        Component fast = default;
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            slow = Component.Of(logs, fastShare, isFast: false);
            fast = Component.Of(logs, fastShare, isFast: true);
            if (slow.Weight < 1 || fast.Weight < 1)
            {
                return null;
            }

            for (int i = 0; i < logs.Length; i++)
            {
                fastShare[i] = 1 / (1 + Math.Exp(slow.LogDensity(logs[i]) - fast.LogDensity(logs[i])));
            }
        }

        return Math.Exp((slow.Mu + 2 * slow.Sigma + fast.Mu - 2 * fast.Sigma) / 2);
    }

    private readonly record struct Component(double Weight, double Mu, double Sigma)
    {
        private readonly double logScale = Math.Log(Weight / Sigma);

        public static Component Of(double[] logs, double[] fastShare, bool isFast)
        {
            double weight = 0;
            double sum = 0;
            double squares = 0;
            for (int i = 0; i < logs.Length; i++)
            {
                double share = isFast ? fastShare[i] : 1 - fastShare[i];
                weight += share;
                sum += share * logs[i];
                squares += share * logs[i] * logs[i];
            }

            double mu = sum / weight;
            return new Component(weight, mu, Math.Sqrt(Math.Max(NarrowestSigma * NarrowestSigma, squares / weight - mu * mu)));
        }

        public double LogDensity(double log) => logScale - (log - Mu) * (log - Mu) / (2 * Sigma * Sigma);
    }
}
