using MathNet.Numerics.Distributions;
using ScreeningKiosk.Research.AdaptiveSearch;
using ScreeningKiosk.Research.Scanner;
using ScreeningKiosk.Simulator.AdaptiveSearch;

namespace ScreeningKiosk.Tests.Studies;

/// <summary>One search of a sitting, with the stimulus that its region prefers.</summary>
internal sealed record LoopSearch(HardRegion Preferred, List<(double[] Point, double Response)> Trials)
{
    /// <summary>As in docs/research.md: the map's highest point is within one step on each axis.</summary>
    public bool IsFound()
    {
        var map = new DifficultyMap(Trials);
        double[] peak = StimulusSpace.Grid.Classes[0].MaxBy(stimulus => map.At(stimulus.Point))!.Point;
        return peak.Zip(Preferred.Centre).All(axis => Math.Abs(axis.First - axis.Second) < 0.34);
    }
}

/// <summary>A sitting on a virtual clock: searches choose stimuli, a moving head answers in files, and the source reads them.</summary>
internal sealed class ScannerLoop
{
    private const int RestVolumes = 8;

    private readonly VirtualClock clock = new();
    private readonly VirtualScanner scanner;
    private readonly ScannerSource source;
    private readonly string incoming;
    private readonly int seed;
    private int volumes;

    public ScannerLoop(string folder, int seed, int referenceTrials)
    {
        this.seed = seed;
        incoming = Directory.CreateDirectory(Path.Combine(folder, "incoming")).FullName;
        scanner = new VirtualScanner(Seeds.Random(seed, 1));
        int[] onsets = scanner.WriteReference(folder, referenceTrials);
        var reference = ReferenceScan.Read(Path.Combine(folder, "reference.nii"), onsets, Path.Combine(folder, "regions.nii"));
        var timing = new ScannerTiming(VirtualScanner.VolumeMs);
        source = new ScannerSource(new VolumeFolder(incoming), reference, timing, clock, Compare, Warnings.Add);
    }

    public List<string> Warnings { get; } = [];

    /// <summary>Of any volume, in millimetres or degrees.</summary>
    public double WorstError { get; private set; }

    /// <param name="scatter">The SD of a region's response from trial to trial, as a share of its peak.</param>
    public LoopSearch[] Sit(int runs, bool adapts, double scatter)
    {
        IReadOnlyList<Stimulus> grid = StimulusSpace.Grid.Classes[0];
        Random brain = Seeds.Random(seed, 2);
        Random choice = Seeds.Random(seed, 3);
        LoopSearch[] results = [.. StimulusSpace.Grid.Classes.Select(_ => new LoopSearch(HardRegion.Draw(brain), []))];
        SimplexSearch[] searches = [.. results.Select(_ => new SimplexSearch(grid, [0, 0, 0], choice))];
        int trial = 0;
        for (int run = 0; run < runs; run++)
        {
            for (int turn = 0; turn < AdaptiveDesign.TrialsPerRun * searches.Length; turn++)
            {
                int search = turn % searches.Length;
                double[] point = adapts ? searches[search].Next.Point : grid[choice.Next(grid.Count)].Point;
                scanner.Stimulate(search, results[search].Preferred.Height(point) + Normal.Sample(brain, 0, scatter));
                trial++;
                source.Announce(trial, search, response =>
                {
                    results[search].Trials.Add((point, response));
                    searches[search].Tell(response);
                });
                Scan(VirtualScanner.VolumesPerTrial);
            }

            Scan(RestVolumes);
            Array.ForEach(searches, search => search.BeginRun());
        }

        return results;
    }

    private void Scan(int count)
    {
        for (int i = 0; i < count; i++)
        {
            string path = Path.Combine(incoming, $"volume{volumes++}.nii");
            File.WriteAllBytes(path, NiftiBytes.Of(scanner.Next()));
            source.Poll();
            clock.NowMs += VirtualScanner.VolumeMs;
            source.Poll();
            File.Delete(path);
        }
    }

    private void Compare(string row)
    {
        foreach ((string found, double planted) in row.Split(',').Skip(1).Zip(scanner.Motion.Numbers))
        {
            WorstError = Math.Max(WorstError, found == "" ? double.PositiveInfinity : Math.Abs(double.Parse(found) - planted));
        }
    }
}
