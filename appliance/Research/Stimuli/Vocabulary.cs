using System.Numerics;
using System.Runtime.InteropServices;

namespace ScreeningKiosk.Research.Stimuli;

/// <summary>Visual words: typical SIFT descriptors, found by k-means. The paper leaves this step out, so all numbers are ours.</summary>
internal sealed class Vocabulary
{
    private const int MostWords = 128;
    private const int MostSamples = 40_000;
    private const int Rounds = 20;

    private readonly List<float[]> words;

    private Vocabulary(List<float[]> words) => this.words = words;

    /// <summary>The same descriptors always give the same words.</summary>
    public static Vocabulary Learn(IEnumerable<byte[]> descriptors, Action<double> report)
    {
        Random random = Seeds.Random(1);
        byte[][] shuffled = [.. descriptors];
        random.Shuffle(shuffled);
        float[][] samples = [.. shuffled.Take(MostSamples).Select(Widened)];
        var vocabulary = new Vocabulary(FirstWords(samples, random));
        for (int round = 1; round <= Rounds; round++)
        {
            vocabulary.MoveToMeans(samples);
            report((double)round / Rounds);
        }

        return vocabulary;
    }

    /// <summary>
    /// The square root of each word's share of a picture. The straight distance between two such profiles is Hellinger's, times
    /// √2. Being Euclidean, it suits classical scaling.
    /// </summary>
    public float[] Profile(IReadOnlyList<byte[]> descriptors)
    {
        int[] counts = new int[words.Count];
        foreach (byte[] descriptor in descriptors)
        {
            counts[Nearest(Widened(descriptor))]++;
        }

        return Array.ConvertAll(counts, count => MathF.Sqrt((float)count / descriptors.Count));
    }

    public static float SquaredDistance(float[] a, float[] b)
    {
        ReadOnlySpan<Vector<float>> wideA = MemoryMarshal.Cast<float, Vector<float>>(a.AsSpan());
        ReadOnlySpan<Vector<float>> wideB = MemoryMarshal.Cast<float, Vector<float>>(b.AsSpan());
        Vector<float> squares = Vector<float>.Zero;
        for (int i = 0; i < wideA.Length; i++)
        {
            Vector<float> apart = wideA[i] - wideB[i];
            squares += apart * apart;
        }

        float sum = Vector.Sum(squares);
        for (int i = wideA.Length * Vector<float>.Count; i < a.Length; i++)
        {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }

        return sum;
    }

    private static float[] Widened(byte[] descriptor) => Array.ConvertAll(descriptor, part => (float)part);

    /// <summary>k-means++: a sample's chance is its squared distance from the words so far.</summary>
    private static List<float[]> FirstWords(float[][] samples, Random random)
    {
        List<float[]> words = [samples[0]];
        double[] chances = [.. samples.Select(_ => double.PositiveInfinity)];
        while (words.Count < MostWords)
        {
            for (int i = 0; i < samples.Length; i++)
            {
                chances[i] = Math.Min(chances[i], SquaredDistance(samples[i], words[^1]));
            }

            double total = chances.Sum();
            if (total == 0)
            {
                break;
            }

            words.Add(samples[IndexAt(chances, random.Between(0, total))]);
        }

        return words;
    }

    private static int IndexAt(double[] chances, double drawn)
    {
        int index = 0;
        while (index < chances.Length - 1 && drawn >= chances[index])
        {
            drawn -= chances[index];
            index++;
        }

        return index;
    }

    private void MoveToMeans(float[][] samples)
    {
        int[] nearest = new int[samples.Length];
        Parallel.For(0, samples.Length, i => nearest[i] = Nearest(samples[i]));
        foreach (IGrouping<int, int> members in Enumerable.Range(0, samples.Length).GroupBy(i => nearest[i]))
        {
            float[] sums = new float[GradientPatch.DescriptorLength];
            foreach (int member in members)
            {
                for (int part = 0; part < sums.Length; part++)
                {
                    sums[part] += samples[member][part];
                }
            }

            int count = members.Count();
            words[members.Key] = Array.ConvertAll(sums, sum => sum / count);
        }
    }

    private int Nearest(float[] descriptor)
    {
        int nearest = 0;
        float least = float.PositiveInfinity;
        for (int word = 0; word < words.Count; word++)
        {
            float apart = SquaredDistance(descriptor, words[word]);
            if (apart < least)
            {
                nearest = word;
                least = apart;
            }
        }

        return nearest;
    }
}
