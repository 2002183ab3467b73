using ScreeningKiosk.Analysis.Gaze;
using ScreeningKiosk.Tests.Analysis.Gaze;
using ScreeningKiosk.Tests.Studies;

namespace ScreeningKiosk.Benchmarks;

/// <summary>The detector on the Lund recordings at 60 Hz, with the noise of a usual and of a poor GP3.</summary>
internal static class NoisyGaze
{
    public static void Run(string folder)
    {
        Lund[] all = [.. Directory.GetFiles(folder, "*.csv").Order().Select(Lund.Read)];
        Console.WriteLine(
            $"clean: {Lund.Kappas(all.Select(each => each.Tally(GazeDetectors.Default.Detect(each.Gaze, Lund.Geometry))))}"
        );
        foreach (double apartDeg in (double[])[0.3, 0.95, 2.25])
        {
            IEnumerable<string> cells =
                from smoothing in NoisyLund.Smoothings.Keys
                let row = NoisyLund.Run(all, smoothing, apartDeg, seeds: 5)
                select $"{smoothing} {row.CountRatio - 1:+0%;-0%} count, {row.FoundShare:0%} found, {row.UnlabelledShare:0.0%} unlabelled, {row.NystagmusShare:0%} nystagmus";
            Console.WriteLine($"{apartDeg}°: {string.Join("; ", cells)}");
        }
    }
}
