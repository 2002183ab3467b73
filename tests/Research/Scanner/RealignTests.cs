using ScreeningKiosk.Research.Scanner;
using ScreeningKiosk.Tests.Studies;

namespace ScreeningKiosk.Tests.Research.Scanner;

public sealed class RealignTests : IDisposable
{
    private static readonly HeadPhantom Head = new(HeadPhantom.Upright(40, 48, 24, new Vector3D(4, 4, 5)));
    private static readonly RigidMotion Nod = new(3, -3, 3, -3, 3, -3);
    private static readonly Volume Still = Head.Scan();
    private static readonly Volume Moved = Head.Scan(Nod);

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    /// <summary>`against_nibabel.py --fixture` wrote the file, and so fixes the signs, the order and the centre.</summary>
    [Fact]
    public void MotionThatSciPyPlantedInAnAwkwardFileIsFoundAndUndone()
    {
        var path = Path.Combine(ReferenceData.Repository, "tests", "Research", "Scanner", "planted.nii.gz");
        var run = Cli.Run("realign", path, "--out", folder["still.nii.gz"]);
        Assert.StartsWith("volume,x_mm,y_mm,z_mm,pitch_deg,roll_deg,yaw_deg\n0,0.0000,0.0000,0.0000,", run.Out);
        Assert.Equal("", run.Error);
        AssertMotions([default, new(1, -2, 3, 0, 0, 0), new(0, 0, 0, 3, -3, 3), new(-2.5, 1.5, 0.5, -1, 2, -3)], run, 0.02);
        AssertMotions(new RigidMotion[4], Cli.Run("realign", folder["still.nii.gz"]), 0.02);
    }

    [Fact]
    public void PlantedMotionIsRecoveredThroughNoise()
    {
        var random = Seeds.Random(1);
        RigidMotion[] planted =
        [
            default,
            Nod,
            new(12, -9, 6, 8, -5, 10),
            .. Enumerable.Range(0, 4).Select(_ => HeadPhantom.AnyMotion(random, 3)),
        ];
        AssertMotions(planted, Realign([.. planted.Select(motion => HeadPhantom.Noisy(Head.Scan(motion), 0.01, random))]), 0.1);
    }

    [Fact]
    public void BrightnessActivitySpikesAndMissingVoxelsAreNotTakenForMotion()
    {
        var run = Realign(
            Still,
            Changed(Moved, (value, _) => 1.3f * value + 200),
            Head.Scan(Nod, [0.2, 0, 0, 0.2]),
            Changed(Moved, (value, index) => index % 5003 == 0 ? 1e9f : value),
            Changed(Moved, (value, index) => value < 50 || index % 97 == 0 ? float.NaN : value)
        );
        AssertMotions([default, Nod, Nod, Nod, Nod], run, 0.1);
    }

    /// <summary>A coil is more sensitive near its wires, so a head that moves in it is shaded otherwise.</summary>
    [Fact]
    public void ShadingIsNotTakenForMotion()
    {
        Volume Shaded(Vector3D perVoxel) =>
            Changed(Moved, (value, index) => value * (float)(1 + Head.Grid.VoxelAt(index).Dot(perVoxel)));
        AssertMotions([default, Nod, Nod], Realign(Still, Shaded(new(0, 0, 0.01)), Shaded(new(0.004, -0.004, 0))), 0.1);
    }

    [Fact]
    public void ASlabOfThreeSlicesGetsRoughNumbersAndAWarning()
    {
        var slab = new HeadPhantom(HeadPhantom.Upright(40, 48, 3, new Vector3D(4, 4, 8)));
        var run = Realign(slab.Scan(), slab.Scan(new RigidMotion(1, -1, 0, 0, 0, 0)));
        Assert.Contains("only 3 voxels thick", run.Error);
        AssertMotions([default, new(1, -1, 0, 0, 0, 0)], run, 0.5);
    }

    [Fact]
    public void AVolumeThatCannotBeAlignedGetsNoNumbersAndIsWrittenAsItWas()
    {
        var blank = Changed(Still, (_, _) => 0);
        var noise = HeadPhantom.Noisy(blank, 0.3, Seeds.Random(1));
        Volume[] scan = [Still, blank, noise, Changed(Still, (value, _) => -value), Moved];
        var run = Cli.Run("realign", folder.Write("scan.nii", NiftiBytes.Of(scan)), "--out", folder["out.nii"]).Succeeded();
        Assert.Contains("\n1,,,,,,\n2,,,,,,\n3,,,,,,\n4,", run.Out);
        Assert.Equal(3, run.Error.Split("cannot be aligned").Length - 1);
        using var written = new NiftiReader(folder["out.nii"]);
        Assert.Equal(noise.Values, written.Volumes().ElementAt(2).Values);
    }

    [Fact]
    public void ABallGetsNoNumbersSinceItsTurnsDoNotShow()
    {
        var grid = Head.Grid;
        var ball = Changed(Still, (_, index) =>
            (float)(1000 / (1 + Math.Exp(((grid.ToWorld.Apply(grid.VoxelAt(index)) - grid.CentreMm).Length() - 35) / 4)))
        );
        var random = Seeds.Random(1);
        Assert.EndsWith("\n1,,,,,,\n", Realign(HeadPhantom.Noisy(ball, 0.01, random), HeadPhantom.Noisy(ball, 0.01, random)).Out);
    }

    [Fact]
    public void ANoisyVolumeIsSaidToBeUncertain() =>
        Assert.Contains("volume 1 is uncertain by about", Realign(Still, HeadPhantom.Noisy(Moved, 0.15, Seeds.Random(1))).Error);

    [Fact]
    public void ACorrectedVoxelHasItsOldValueOrNone()
    {
        int middle = Head.Grid.IndexAt(new Vector3D(20, 24, 12)).Value;
        var corrected = new CorrectedVolume(Moved, Nod, Head.Grid);
        Assert.Equal(Still.Values[middle], corrected.At(middle), 1.0);
        Assert.Equal(double.NaN, corrected.At(0));
        Assert.Equal(0, corrected.Whole().Values[0]);

        var holed = new CorrectedVolume(
            Changed(Still, (value, index) => index == middle ? float.NaN : value),
            default,
            Head.Grid
        );
        Assert.Equal(double.NaN, holed.At(middle));
        Assert.Equal(Still.Values[middle + 1], holed.At(middle + 1), 0.01);
    }

    [Fact]
    public void TheOriginalIsNeverReplaced()
    {
        var path = folder.Write("scan.nii", NiftiBytes.Of(Still));
        Cli.Run("realign", path, "--out", path).WasRefused("would replace the original");
        File.CreateSymbolicLink(folder["alias.nii"], path);
        Directory.CreateSymbolicLink(folder["linked"], folder.Path);
        Cli.Run("realign", folder["alias.nii"], "--out", path).WasRefused("would replace the original");
        Cli.Run("realign", path, "--out", folder["linked/scan.nii"]).WasRefused("would replace the original");
        Cli.Run("realign", path, "--out", folder["motion.csv"]).WasRefused("not the name of a NIfTI file");
        Cli.Run("realign", folder["absent.nii"]).WasRefused("no such file");
    }

    private static Volume Changed(Volume volume, Func<float, int, float> change) =>
        volume with
        {
            Values = [.. volume.Values.Select(change)],
        };

    private static void AssertMotions(RigidMotion[] planted, Cli run, double tolerance)
    {
        var found = run.Succeeded()
            .Out.TrimEnd()
            .Split('\n')
            .Skip(1)
            .SelectMany(row => row.Split(',').Skip(1).Select(Cli.Number));
        Assert.Equal(planted.SelectMany(motion => motion.Numbers), found, (a, b) => Math.Abs(a - b) < tolerance);
    }

    private Cli Realign(params Volume[] volumes) => Cli.Run("realign", folder.Write("scan.nii", NiftiBytes.Of(volumes)));
}
