using System.Diagnostics;
using ScreeningKiosk.App.Commands;
using ScreeningKiosk.Exchange.Tables;
using ScreeningKiosk.Research.AdaptiveSearch;
using ScreeningKiosk.Tests.Studies;

namespace ScreeningKiosk.Benchmarks;

internal static class StimulusSpaces
{
    /// <summary>Times the space of 1,600 simulated pictures, which have more keypoints than most photographs.</summary>
    public static void Time(string folder)
    {
        SimulatedPictures.Write(folder, classes: 4, DistanceTable.MostPictures / 4, sidePx: 800, shapes: 600);
        Timed("Making the space", () => StimuliCommand.UpdateSpace(folder, Console.Error));
        Timed("Checking the saved space", () => PictureSpace.Read(folder));
        using var process = Process.GetCurrentProcess();
        Console.WriteLine($"Peak memory so far: {process.PeakWorkingSet64 >> 20} MB");
        Timed("Checking it and decoding the pictures for a session", () => PictureSpace.Load(folder));
    }

    public static void Compare(string folder) => Console.WriteLine(OpenCvAgreement.In(folder));

    private static void Timed(string what, Action work)
    {
        TimeSpan before = Environment.CpuUsage.TotalTime;
        var watch = Stopwatch.StartNew();
        work();
        TimeSpan processor = Environment.CpuUsage.TotalTime - before;
        Console.WriteLine($"{what}: {watch.Elapsed.TotalSeconds:0.0} s, with {processor.TotalSeconds:0.0} s of processor time");
    }
}
