namespace ScreeningKiosk.Analysis.Statistics;

internal static class Permutation
{
    private const int Draws = 9999;

    /// <summary>
    /// The two-sided probability that as many of the values, picked at random, have a mean as far from the mean of all.
    /// The draws are seeded, so the answer is always the same.
    /// </summary>
    public static double P(IReadOnlyList<double> picked, IReadOnlyList<double> all)
    {
        double[] pool = [.. all];
        Random random = Seeds.Random(1);
        double expected = all.Average() * picked.Count;
        double observed = Math.Abs(picked.Sum() - expected) - 1e-9;
        int asFar = 1;
        for (int draw = 0; draw < Draws; draw++)
        {
            double sum = 0;
            for (int i = 0; i < picked.Count; i++)
            {
                int other = random.Next(i, pool.Length);
                (pool[i], pool[other]) = (pool[other], pool[i]);
                sum += pool[i];
            }

            asFar += Math.Abs(sum - expected) >= observed ? 1 : 0;
        }

        return asFar / (Draws + 1.0);
    }
}
