using MathNet.Numerics.Statistics;
using ScreeningKiosk.Research.Scanner;
using ScreeningKiosk.Tests.Studies;

namespace ScreeningKiosk.Benchmarks;

/// <summary>The figures of docs/scanner.md.</summary>
internal static class ScannerFigures
{
    private const int Moves = 100;

    // The share of the planted effect by which search times scatter in docs/research.md: 0.5 / ln 3.
    private const double Scatter = 0.45;

    public static void Realign(string folder)
    {
        var head = new HeadPhantom(HeadPhantom.Upright(96, 96, 32, new Vector3D(2.2, 2.2, 3.5)));
        Random random = Seeds.Random(1);
        var clock = new HostClock();
        string path = Path.Combine(folder, "volume.nii.gz");
        var realigner = new Realigner(HeadPhantom.Noisy(head.Scan(), 0.02, random), path);
        var times = new List<double>();
        var errors = new List<double[]>();
        for (int move = 0; move < Moves; move++)
        {
            RigidMotion planted = HeadPhantom.AnyMotion(random, 3);
            File.WriteAllBytes(path, NiftiBytes.Of(HeadPhantom.Noisy(head.Scan(planted), 0.02, random)).Gzipped());
            double startMs = clock.NowMs;
            Volume volume = NiftiReader.ReadSingle(path);
            RigidMotion found = realigner.Align(volume).Motion!.Value;
            new CorrectedVolume(volume, found, head.Grid).Whole();
            times.Add(clock.NowMs - startMs);
            errors.Add([.. found.Numbers.Zip(planted.Numbers, (a, b) => Math.Abs(a - b))]);
        }

        Console.WriteLine($"{Moves} volumes of {head.Grid.Describe()}");
        Console.WriteLine($"read, aligned and resampled in: median {times.Median():0} ms, slowest {times.Max():0} ms");
        Console.WriteLine(
            $"worst error: {errors.Max(each => each[..3].Max()):0.000} mm, {errors.Max(each => each[3..].Max()):0.000}°"
        );
    }

    public static void Loop(int people, string folder)
    {
        bool[] Found(bool adapts)
        {
            var searches = new List<LoopSearch>();
            double worst = 0;
            for (int seed = 1; seed <= people; seed++)
            {
                var loop = new ScannerLoop(folder, seed, referenceTrials: 20);
                searches.AddRange(loop.Sit(runs: 4, adapts, Scatter));
                worst = Math.Max(worst, loop.WorstError);
            }

            bool[] found = [.. searches.Select(search => search.IsFound())];
            Console.WriteLine(
                $"{(adapts ? "adaptive" : "random")}: found in {found.Count(each => each)} of {found.Length} searches; "
                    + $"{searches.Sum(search => search.Trials.Count)} responses; worst motion error {worst:0.000}"
            );
            return found;
        }

        (bool Adaptive, bool Random)[] pairs = [.. Found(adapts: true).Zip(Found(adapts: false))];
        Console.WriteLine(
            $"only adaptive {pairs.Count(pair => pair is (true, false))}, only random {pairs.Count(pair => pair is (false, true))}"
        );
    }
}
