using System.Numerics;
using System.Numerics.Tensors;

namespace ScreeningKiosk.Research.NeglectModel;

/// <summary>
/// V4, IT and the parietal map as mean-field cell assemblies, on the retina's grid (Lanyon and Denham 2010). IT is biased
/// to the target and favours its features in V4; V4 drives the parietal map, whose activity feeds back to V4.
/// </summary>
internal sealed class Cortex
{
    public const float StepMs = 2;

    // The paper's Eq. 1 and 2.
    private const float Alpha = 0.95f;
    private const float Beta = 1;
    private const float Chi = 0.8f;
    private const float Epsilon = 4;
    private const float Gamma = 2.5f;
    private const float Eta = 0.0009f;
    private const float Background = 0.25f;
    private const float MostNoise = 0.1f;
    private const float Lambda = 1;
    private const float Mu = 1;

    // Ours: the time constants, the parietal field in pixels, and all of V4 and IT, which the paper leaves to an appendix.
    private const float TauMs = 15;
    private const float RefractoryMs = 1;
    private const float FieldAreaPx = 33 * 33;
    private const float V4SelfExcitation = 0.5f;
    private const float V4Inhibition = 0.3f;
    private const float V1ToV4 = 0.5f;
    private const float ParietalToV4 = 0.7f;
    private const float ItToV4 = 1.5f;
    private const float ItAgainstV4 = 1.3f;
    private const float V4ToIt = 0.6f;
    private const float TargetBias = 0.6f;

    private const float Pace = StepMs / TauMs;
    private const int Features = 4;
    private const int NoiseValues = 1 << 16;

    // The objects that IT knows. The first is the target.
    private static readonly (Feature Colour, Feature Form)[] Objects =
    [
        (Feature.Red, Feature.Vertical),
        (Feature.Red, Feature.Horizontal),
        (Feature.Green, Feature.Vertical),
        (Feature.Green, Feature.Horizontal),
    ];

    private readonly Random random;
    private readonly int length;
    private readonly float[] noise;
    private readonly float[][] v4;
    private readonly float[][] v4Pools;
    private readonly float[] parietalRate;
    private readonly float[] drive;
    private readonly float[] bias;
    private readonly float[] kept;
    private readonly float[] it = new float[Objects.Length];
    private readonly float[] strongest = new float[Features];
    private float itPool;
    private float parietalPool;

    public Cortex(int cells, Random random)
    {
        this.random = random;
        length = (cells + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count;
        float[][] Layers(int count) => [.. Enumerable.Range(0, count).Select(_ => new float[length])];
        Input = Layers(Features);
        v4 = Layers(Features);
        v4Pools = Layers(2);
        Parietal = new float[length];
        parietalRate = new float[length];
        drive = new float[length];
        bias = new float[length];
        kept = new float[length];

        // Each step reads its noise from a random place in here, which is far quicker than drawing it.
        noise =
        [
            .. Enumerable.Range(0, NoiseValues + cells).Select(_ => MostNoise * random.NextSingle()),
            .. new float[length - cells],
        ];
    }

    /// <summary>From V1, by <see cref="Feature"/>.</summary>
    public float[][] Input { get; }

    public float[] Parietal { get; }

    public float V4Rate(Feature feature, int cell) => Rate(v4[(int)feature][cell]);

    /// <param name="window">The attention window, from 0 to 1.</param>
    /// <param name="novelty">From −1 to 1.</param>
    /// <param name="keptEachMs">The share of its activity that a lesion leaves the cell.</param>
    public void SetCell(int cell, double window, double novelty, double keptEachMs) =>
        (bias[cell], kept[cell]) = (
            (float)(Gamma * window + Eta * FieldAreaPx * novelty + Background),
            (float)Math.Pow(keptEachMs, StepMs)
        );

    /// <summary>Each shift of attention starts from rest.</summary>
    public void Rest()
    {
        Array.ForEach([.. v4, .. v4Pools, Parietal, parietalRate, it, strongest], Array.Clear);
        itPool = 0;
        parietalPool = 0;
    }

    public void Step()
    {
        Array.Clear(drive);
        StepV4(Feature.Red, Feature.Green, v4Pools[0], Epsilon);
        StepV4(Feature.Vertical, Feature.Horizontal, v4Pools[1], Chi);
        StepIt();
        StepParietal();
    }

    /// <summary>The firing rate of a leaky integrate-and-fire cell under a steady current.</summary>
    public static float Rate(float current) =>
        TauMs * current <= 1 ? 0 : 1 / (RefractoryMs - TauMs * MathF.Log(1 - 1 / (TauMs * current)));

    private static Vector<float> Rate(Vector<float> current)
    {
        Vector<int> fires = Vector.GreaterThan(current, new Vector<float>(1.0001f / TauMs));
        if (fires == Vector<int>.Zero)
        {
            return Vector<float>.Zero;
        }

        Vector<float> one = Vector<float>.One,
            safe = Vector.ConditionalSelect(fires, current, one);
        return Vector.ConditionalSelect(
            fires,
            one / (RefractoryMs * one - TauMs * Vector.Log(one - one / (TauMs * safe))),
            Vector<float>.Zero
        );
    }

    /// <summary>Two features of a kind compete at each place, through a pool of their own.</summary>
    private void StepV4(Feature first, Feature second, float[] pools, float toParietal)
    {
        float[] a = v4[(int)first];
        float[] b = v4[(int)second];
        float[] inputA = Input[(int)first];
        float[] inputB = Input[(int)second];
        var gainA = new Vector<float>(Gain(first));
        var gainB = new Vector<float>(Gain(second));
        Vector<float> mostA = default;
        Vector<float> mostB = default;
        for (int i = 0; i < length; i += Vector<float>.Count)
        {
            Vector<float> nowA = new(a, i);
            Vector<float> nowB = new(b, i);
            Vector<float> pool = new(pools, i);
            Vector<float> rateA = Rate(nowA);
            Vector<float> rateB = Rate(nowB);
            Vector<float> poolRate = Rate(pool);
            Vector<float> spatial = Vector<float>.One + ParietalToV4 * new Vector<float>(parietalRate, i);
            (
                nowA
                + Pace
                    * (V4SelfExcitation * rateA - V4Inhibition * poolRate + gainA * spatial * new Vector<float>(inputA, i) - nowA)
            ).CopyTo(a, i);
            (
                nowB
                + Pace
                    * (V4SelfExcitation * rateB - V4Inhibition * poolRate + gainB * spatial * new Vector<float>(inputB, i) - nowB)
            ).CopyTo(b, i);
            (pool + Pace * (Lambda * (rateA + rateB) - Mu * poolRate - pool)).CopyTo(pools, i);
            (new Vector<float>(drive, i) + toParietal * (rateA + rateB)).CopyTo(drive, i);
            mostA = Vector.MaxNative(mostA, rateA);
            mostB = Vector.MaxNative(mostB, rateB);
        }

        strongest[(int)first] = Largest(mostA);
        strongest[(int)second] = Largest(mostB);
    }

    private static float Largest(Vector<float> values)
    {
        Span<float> each = stackalloc float[Vector<float>.Count];
        values.CopyTo(each);
        return TensorPrimitives.Max(each);
    }

    /// <summary>An active object strengthens its own features and weakens the others. Feedback scales V1's input, so it paints nothing on a blank.</summary>
    private float Gain(Feature feature)
    {
        float feedback = 0;
        for (int i = 0; i < Objects.Length; i++)
        {
            feedback += Rate(it[i]) * (Objects[i].Colour == feature || Objects[i].Form == feature ? ItToV4 : -ItAgainstV4);
        }

        return V1ToV4 * Math.Max(0, 1 + feedback);
    }

    private void StepIt()
    {
        float inhibition = Rate(itPool);
        float total = 0;
        for (int i = 0; i < Objects.Length; i++)
        {
            float rate = Rate(it[i]);
            float seen = (strongest[(int)Objects[i].Colour] + strongest[(int)Objects[i].Form]) / 2;
            it[i] += Pace * (Alpha * rate - Beta * inhibition + V4ToIt * seen + (i == 0 ? TargetBias : 0) - it[i]);
            total += rate;
        }

        itPool += Pace * (Lambda * total - Mu * inhibition - itPool);
    }

    /// <summary>Eq. 1 and 2, then the lesion of Eq. 3 or 4.</summary>
    private void StepParietal()
    {
        float inhibition = Rate(parietalPool);
        int noiseFrom = random.Next(NoiseValues);
        Vector<float> total = default;
        for (int i = 0; i < length; i += Vector<float>.Count)
        {
            Vector<float> now = new(Parietal, i);
            Vector<float> rate = new(parietalRate, i);
            Vector<float> current =
                Alpha * rate
                - new Vector<float>(Beta * inhibition)
                + new Vector<float>(drive, i)
                + new Vector<float>(bias, i)
                + new Vector<float>(noise, noiseFrom + i);
            Vector<float> next = (now + Pace * (current - now)) * new Vector<float>(kept, i);
            next.CopyTo(Parietal, i);
            Rate(next).CopyTo(parietalRate, i);
            total += rate;
        }

        parietalPool += Pace * (Lambda * Vector.Sum(total) - Mu * inhibition - parietalPool);
    }
}
