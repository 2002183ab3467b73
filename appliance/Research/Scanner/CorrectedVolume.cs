namespace ScreeningKiosk.Research.Scanner;

/// <summary>A volume as it would be on the reference's grid, had the head not moved.</summary>
internal sealed class CorrectedVolume
{
    private readonly Volume moved;
    private readonly VoxelGrid reference;
    private readonly Affine toMoved;
    private readonly Spline spline;

    public CorrectedVolume(Volume moved, RigidMotion motion, VoxelGrid reference)
    {
        this.moved = moved;
        this.reference = reference;
        toMoved = reference.ToWorld.Then(motion.About(reference.CentreMm)).Then(moved.Grid.ToWorld.Inverse());
        spline = Spline.Through(moved.Grid, WithoutGaps(moved));
        Brightness = moved.Values.Where(float.IsFinite).Average();
    }

    /// <summary>The mean of the whole volume, which a region's activity hardly changes.</summary>
    public double Brightness { get; }

    /// <summary>NaN where the voxel has left the field of view, or had no value.</summary>
    public double At(int index) => At(index, outside: float.NaN);

    /// <summary>What has left the field of view is 0, since a NaN would spread through other programs' filters.</summary>
    public Volume Whole()
    {
        float[] values = new float[reference.Count];
        for (int index = 0; index < values.Length; index++)
        {
            values[index] = At(index, outside: 0);
        }

        return new Volume(reference, values);
    }

    /// <summary>One NaN would spread through the whole spline, so each takes the mean of its neighbours.</summary>
    private static float[] WithoutGaps(Volume volume)
    {
        if (!Array.Exists(volume.Values, float.IsNaN))
        {
            return volume.Values;
        }

        float[] nearby = VolumeFilter.Blur(volume, [0.7, 0.7, 0.7]).Values;
        return [.. volume.Values.Select((value, index) => float.IsNaN(value) ? nearby[index] : value)];
    }

    private float At(int index, float outside)
    {
        Vector3D voxel = toMoved.Apply(reference.VoxelAt(index));
        if (moved.Grid.IndexAt(voxel) is not { } nearest)
        {
            return outside;
        }

        return float.IsNaN(moved.Values[nearest]) ? float.NaN : (float)spline.At(voxel);
    }
}
