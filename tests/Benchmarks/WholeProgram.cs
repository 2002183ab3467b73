using System.Diagnostics;
using System.Net.Sockets;
using ScreeningKiosk.Exchange.Gaze;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Benchmarks;

/// <summary>Times a built or published program from outside. Each figure is the median of five runs.</summary>
internal static class WholeProgram
{
    private const int Runs = 5;

    // The yardstick: it only splits the lines and parses their numbers.
    private const string PythonLoop = """
        import sys
        def parse(lines):
            next(lines)
            for line in lines:
                t, x, y = line.rstrip().split(",")
                t = float(t)
                if x:
                    x = float(x)
                    y = float(y)
        parse(open(sys.argv[1]))
        """;

    public static void Events(string program, string folder)
    {
        foreach (int count in (int[])[5_000_000, 50_000_000])
        {
            string path = Path.Combine(folder, "gaze.csv");
            SampleCsv.Write(path, [.. Detection.Gaze(count)]);
            long peakBytes = 0;
            double seconds = Median(() =>
            {
                using Process process = Process.Start(
                    new ProcessStartInfo(program, ["events", path, "--distance-mm", "600"]) { RedirectStandardOutput = true }
                )!;

                // All the work is done once the first byte comes, and the process lives until the rest is read.
                process.StandardOutput.Read();
                peakBytes = process.PeakWorkingSet64;
                process.StandardOutput.BaseStream.CopyTo(Stream.Null);
                process.WaitForExit();
            });
            double loopS = Median(() =>
            {
                using var python = Process.Start("/usr/bin/python3", ["-c", PythonLoop, path]);
                python.WaitForExit();
            });
            Console.WriteLine(
                $"events, {count / 1e6} million samples: {seconds:0.00} s, {seconds / loopS:0.00} of a Python loop's {loopS:0.00} s; "
                    + $"{peakBytes >> 20} MiB, {(double)peakBytes / count:0} bytes a sample"
            );
        }
    }

    /// <summary>Until the kiosk tells systemd's socket that its first frame, the sign-in screen, has been shown.</summary>
    public static void Start(string program, string folder)
    {
        using (var database = Database.Open(folder))
        {
            new StaffStore(database).Add(Actor.Station, "Administrator", isAdministrator: true, "0000");
        }

        using var socket = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified) { ReceiveTimeout = 30_000 };
        socket.Bind(new UnixDomainSocketEndPoint(Path.Combine(folder, "notify")));
        var seconds = new List<double>();
        for (int run = 0; run < Runs; run++)
        {
            var watch = Stopwatch.StartNew();
            using Process process = Process.Start(
                new ProcessStartInfo(program, ["--data", folder])
                {
                    Environment = { ["NOTIFY_SOCKET"] = Path.Combine(folder, "notify") },
                }
            )!;
            socket.Receive(new byte[100]);
            seconds.Add(watch.Elapsed.TotalSeconds);
            process.Kill();
            process.WaitForExit();
        }

        Console.WriteLine($"start to sign-in: {seconds.Order().ElementAt(Runs / 2):0.00} s; the first time {seconds[0]:0.00} s");
    }

    private static double Median(Action work) =>
        Enumerable
            .Range(0, Runs)
            .Select(_ =>
            {
                var watch = Stopwatch.StartNew();
                work();
                return watch.Elapsed.TotalSeconds;
            })
            .Order()
            .ElementAt(Runs / 2);
}
