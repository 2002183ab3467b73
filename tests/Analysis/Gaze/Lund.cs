using ScreeningKiosk.Analysis.Gaze;

namespace ScreeningKiosk.Tests.Analysis.Gaze;

internal readonly record struct Agreement(double Fixation, double Saccade, double Pso)
{
    public override string ToString() => $"fixation {Fixation:0.000}, saccade {Saccade:0.000}, PSO {Pso:0.000}";
}

/// <summary>A recording of Andersson et al. 2017, each sample labelled by two human coders.</summary>
internal sealed record Lund(string Participant, Sample[] Gaze, int[][] Coders)
{
    public static readonly ViewingGeometry Geometry = new(380, 300, new Vector3D(0, 0, 670));

    // The coders' codes 1, 2 and 3.
    private static readonly GazeLabel[] Classes = [GazeLabel.Fixation, GazeLabel.Saccade, GazeLabel.Pso];

    public static Lund Read(string file)
    {
        double[][] rows =
        [
            .. File.ReadLines(file)
                .Skip(1)
                .Select(line => Array.ConvertAll(line.Split(','), cell => cell == "" ? double.NaN : double.Parse(cell))),
        ];
        return new Lund(
            Path.GetFileName(file).Split('_')[0],
            Array.ConvertAll(rows, row => new Sample(row[0], (row[1] - 512) * 380 / 1024, (384 - row[2]) * 300 / 768)),
            [Array.ConvertAll(rows, row => (int)row[3]), Array.ConvertAll(rows, row => (int)row[4])]
        );
    }

    /// <summary>Cohen's kappa per sample, one class against the rest, pooled over the tallies, averaged over the coders.</summary>
    public static Agreement Kappas(IEnumerable<int[,,]> tallies)
    {
        int[][,,] all = [.. tallies];
        double Kappa(int type) =>
            Enumerable
                .Range(0, 2)
                .Average(coder =>
                {
                    double[] cells =
                    [
                        .. Enumerable.Range(0, 4).Select(cell => (double)all.Sum(tally => tally[type, coder, cell])),
                    ];
                    (double neither, double theirsOnly, double oursOnly, double both) = (cells[0], cells[1], cells[2], cells[3]);
                    return 2
                        * (both * neither - oursOnly * theirsOnly)
                        / ((both + oursOnly) * (oursOnly + neither) + (both + theirsOnly) * (theirsOnly + neither));
                });
        return new Agreement(Kappa(0), Kappa(1), Kappa(2));
    }

    /// <summary>For each class and coder, the samples given to it by neither, the coder, the detector, and both.</summary>
    public int[,,] Tally(List<GazeEvent> events)
    {
        int[,,] tally = new int[Classes.Length, 2, 4];
        for (int i = 0, next = 0; i < Gaze.Length; i++)
        {
            while (next < events.Count && events[next].EndMs <= Gaze[i].TimeMs)
            {
                next++;
            }

            GazeLabel ours =
                next < events.Count && events[next].StartMs <= Gaze[i].TimeMs ? events[next].Type : GazeLabel.Unclassified;
            for (int type = 0; type < Classes.Length; type++)
            {
                for (int coder = 0; coder < 2; coder++)
                {
                    tally[type, coder, (ours == Classes[type] ? 2 : 0) + (Coders[coder][i] == type + 1 ? 1 : 0)]++;
                }
            }
        }

        return tally;
    }

    /// <summary>When each saccade of at least this size began.</summary>
    public double[] SaccadeTimesMs(double amplitudeDeg, int coder) =>
        [
            .. from i in Enumerable.Range(1, Gaze.Length - 1)
            where Coders[coder][i] == 2 && Coders[coder][i - 1] != 2
            let end = Array.FindIndex(Coders[coder], i, code => code != 2)
            where end > 0 && Geometry.AngleDeg(Gaze[i - 1].Position, Gaze[end].Position) >= amplitudeDeg
            select Gaze[i].TimeMs,
        ];

    public int SaccadesOfAtLeast(double amplitudeDeg, int coder) => SaccadeTimesMs(amplitudeDeg, coder).Length;
}
