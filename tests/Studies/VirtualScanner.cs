using MathNet.Numerics.Distributions;
using ScreeningKiosk.Research.AdaptiveSearch;
using ScreeningKiosk.Research.Scanner;

namespace ScreeningKiosk.Tests.Studies;

/// <summary>A restless head in a scanner that takes a volume every 2 s. All values are ours.</summary>
internal sealed class VirtualScanner(Random random)
{
    public const double VolumeMs = 2000;
    public const int VolumesPerTrial = 4;

    private const double PeakActivity = 0.02;
    private const double Noise = 0.005;
    private const double MostMotion = 3;

    private static readonly double[] Hrf = [0, 0.3, 0.9, 1, 0.55, 0.15, -0.05, -0.05];

    private readonly List<(int Onset, int Region, double Strength)> stimuli = [];
    private int count;

    /// <summary>Of the latest volume.</summary>
    public RigidMotion Motion { get; private set; }

    /// <summary>A stimulus appears while the next volume is taken.</summary>
    public void Stimulate(int region, double strength) => stimuli.Add((count, region, strength));

    public Volume Next()
    {
        double[] activity = new double[StimulusSpace.Searches];
        stimuli.RemoveAll(stimulus => count - stimulus.Onset >= Hrf.Length);
        foreach ((int onset, int region, double strength) in stimuli)
        {
            activity[region] += PeakActivity * strength * Hrf[count - onset];
        }

        if (count > 0)
        {
            double[] to = Array.ConvertAll(Motion.Numbers, Wander);
            Motion = new RigidMotion(to[0], to[1], to[2], to[3], to[4], to[5]);
        }

        count++;
        return HeadPhantom.Noisy(HeadPhantom.Small.Scan(Motion, activity), Noise, random);
    }

    /// <summary>Writes reference.nii and regions.nii, and gives the onsets. Every region answers each stimulus.</summary>
    public int[] WriteReference(string folder, int trials)
    {
        var volumes = new List<Volume>();
        int[] onsets = new int[trials];
        for (int trial = 0; trial < trials; trial++)
        {
            onsets[trial] = count;
            for (int region = 0; region < StimulusSpace.Searches; region++)
            {
                Stimulate(region, random.Between(0, 2));
            }

            volumes.AddRange(Hrf.Select(_ => Next()));
        }

        File.WriteAllBytes(Path.Combine(folder, "reference.nii"), NiftiBytes.Of([.. volumes]));
        File.WriteAllBytes(Path.Combine(folder, "regions.nii"), NiftiBytes.Of(HeadPhantom.Small.Regions()));
        return onsets;
    }

    private double Wander(double from) => Math.Clamp(0.99 * from + Normal.Sample(random, 0, 0.2), -MostMotion, MostMotion);
}
