using System.Numerics;
using MathNet.Numerics.Distributions;
using ScreeningKiosk.Research.Scanner;

namespace ScreeningKiosk.Tests.Studies;

/// <summary>A head given by a formula, so that it moves without interpolation and without the product's own geometry.</summary>
/// <param name="Scale">1 for an adult's head, with half-axes of 65, 80 and 55 mm.</param>
internal sealed record HeadPhantom(VoxelGrid Grid, float Scale = 1)
{
    public const double Brightness = 1000;

    private static readonly Vector3[] RegionCentres = [new(-28, -30, 0), new(28, -30, 0), new(-28, 25, 8), new(28, 25, -8)];

    /// <summary>Few voxels, for tests.</summary>
    public static HeadPhantom Small { get; } = new(Upright(22, 26, 16, new Vector3D(6, 6, 7)), Scale: 0.8f);

    /// <summary>The world's origin is far from the middle, so that a turn about the wrong one shows.</summary>
    public static VoxelGrid Upright(int columns, int rows, int slices, Vector3D voxelMm) =>
        new(columns, rows, slices, new Affine(new(voxelMm.X, 0, 0), new(0, voxelMm.Y, 0), new(0, 0, voxelMm.Z), new(-20, 9, 30)));

    public static RigidMotion AnyMotion(Random random, double most)
    {
        double Any() => random.Between(-most, most);
        return new RigidMotion(Any(), Any(), Any(), Any(), Any(), Any());
    }

    /// <param name="activity">For each of four regions, as a share of the brightness.</param>
    public Volume Scan(RigidMotion motion = default, double[]? activity = null)
    {
        Matrix4x4 back =
            Matrix4x4.CreateTranslation(-(float)motion.XMm, -(float)motion.YMm, -(float)motion.ZMm)
            * Matrix4x4.CreateRotationZ(-(float)double.DegreesToRadians(motion.YawDeg))
            * Matrix4x4.CreateRotationY(-(float)double.DegreesToRadians(motion.RollDeg))
            * Matrix4x4.CreateRotationX(-(float)double.DegreesToRadians(motion.PitchDeg));
        Vector3D centre = Grid.CentreMm;
        float[] values = new float[Grid.Count];
        for (int index = 0; index < values.Length; index++)
        {
            values[index] = (float)ValueAt(Vector3.Transform(From(centre, index), back) / Scale, activity ?? []);
        }

        return new Volume(Grid, values);
    }

    /// <summary>Labels 1 to 4.</summary>
    public Volume Regions()
    {
        float LabelOf(int index) =>
            1 + Array.FindIndex(RegionCentres, centre => Vector3.Distance(From(Grid.CentreMm, index) / Scale, centre) < 14);
        return new Volume(Grid, [.. Enumerable.Range(0, Grid.Count).Select(LabelOf)]);
    }

    /// <param name="share">The SD, as a share of the brightness.</param>
    public static Volume Noisy(Volume volume, double share, Random random)
    {
        double[] noise = new double[volume.Values.Length];
        Normal.Samples(random, noise, 0, share * Brightness);
        return volume with { Values = [.. volume.Values.Zip(noise, (value, added) => (float)(value + added))] };
    }

    private static double ValueAt(Vector3 place, double[] activity)
    {
        double radius = (place / new Vector3(65, 80, 55)).Length();
        if (radius > 1.7)
        {
            return 0;
        }

        double folds =
            0.2 * Math.Sin(place.X / 8 + 1) * Math.Cos(place.Y / 11) + 0.15 * Math.Sin(place.Z / 8 + place.Y / 14 + place.X / 30);
        double active = 0;
        for (int region = 0; region < activity.Length; region++)
        {
            active += activity[region] * Math.Exp(-Vector3.DistanceSquared(place, RegionCentres[region]) / (2 * 10 * 10));
        }

        return Brightness * (1 + folds + active) / (1 + Math.Exp((radius - 1) / 0.07));
    }

    private Vector3 From(Vector3D centre, int index)
    {
        Vector3D place = Grid.ToWorld.Apply(Grid.VoxelAt(index)) - centre;
        return new Vector3((float)place.X, (float)place.Y, (float)place.Z);
    }
}
