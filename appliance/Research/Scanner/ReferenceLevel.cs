namespace ScreeningKiosk.Research.Scanner;

/// <summary>A place in the reference at which volumes are compared with it.</summary>
internal readonly record struct Probe(Vector3D PlaceMm, double Value, Vector3D Gradient, double Trust);

/// <summary>The reference at one level of detail: its steepest places, which are those that show motion.</summary>
internal sealed class ReferenceLevel
{
    // Ours. A small volume has no places to spare.
    private const double SteepShare = 0.4;
    private const int AlwaysKept = 1000;

    /// <param name="mostPlaces">How many are looked at, of which the steepest are kept.</param>
    public ReferenceLevel(Volume reference, double sigmaMm, int mostPlaces)
    {
        SigmaMm = sigmaMm;
        VoxelGrid grid = reference.Grid;
        CentreMm = grid.CentreMm;
        var blurred = new BlurredVolume(reference, sigmaMm);
        int[] strides = Strides(grid, blurred.Sigmas, mostPlaces);
        var probes = new List<Probe>();
        for (int slice = strides[2] / 2; slice < grid.Slices; slice += strides[2])
        {
            for (int row = strides[1] / 2; row < grid.Rows; row += strides[1])
            {
                for (int column = strides[0] / 2; column < grid.Columns; column += strides[0])
                {
                    Vector3D place = grid.ToWorld.Apply(new Vector3D(column, row, slice));
                    double trust = blurred.TrustAt(place);
                    if (trust > 0)
                    {
                        probes.Add(new Probe(place, blurred.At(place), blurred.GradientAt(place), trust));
                    }
                }
            }
        }

        Probes = Steepest(probes);
        for (int axis = 0; axis < 3; axis++)
        {
            // A Gaussian makes 2√π·σ neighbours alike, and the spline adds a variance of a third. A thin slab has fewer.
            double alike = 2 * Math.Sqrt(Math.PI * (Math.Pow(blurred.Sigmas[axis], 2) + 1.0 / 3));
            ProbesAlike *= Math.Max(1, Math.Min(alike, grid.Sizes[axis] - 2) / strides[axis]);
        }
    }

    public double SigmaMm { get; }

    public Vector3D CentreMm { get; }

    public Probe[] Probes { get; }

    /// <summary>How many probes share their noise, and so count as one.</summary>
    public double ProbesAlike { get; } = 1;

    /// <summary>Thins out first along the axis on which neighbours are most alike.</summary>
    private static int[] Strides(VoxelGrid grid, double[] sigmas, int mostPlaces)
    {
        int[] strides = [.. sigmas.Select(sigma => Math.Max(1, (int)(1.5 * sigma)))];
        while (grid.Count / strides[0] / strides[1] / strides[2] > mostPlaces)
        {
            strides[Enumerable.Range(0, 3).MaxBy(axis => sigmas[axis] / strides[axis])]++;
        }

        return strides;
    }

    private static Probe[] Steepest(List<Probe> probes)
    {
        if (probes.Count == 0)
        {
            return [];
        }

        double[] slopes = [.. probes.Select(probe => probe.Gradient.Length())];
        Array.Sort(slopes);
        int kept = Math.Min(probes.Count, Math.Max(AlwaysKept, (int)(SteepShare * probes.Count)));

        // Rounding alone gives a flat place a slope.
        double least = Math.Max(slopes[^kept], 1e-3 * slopes[^1]);
        return [.. probes.Where(probe => probe.Gradient.Length() >= least)];
    }
}
