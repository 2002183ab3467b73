using System.Diagnostics;
using System.Net.Sockets;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Benchmarks;

/// <summary>The processor time that a built or published program takes while nobody touches it.</summary>
internal static class Idle
{
    private const string Pin = "4827";

    // The runtime is still compiling hot code in the first seconds of a screen.
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(8);
    private static readonly TimeSpan Measuring = TimeSpan.FromSeconds(15);

    public static void Run(string program, string folder)
    {
        Fill(folder);
        string address = Path.Combine(folder, "notify");
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified)
        {
            ReceiveTimeout = 30_000,
        };
        systemd.Bind(new UnixDomainSocketEndPoint(address));
        var start = new ProcessStartInfo(program, ["--data", folder]) { Environment = { ["NOTIFY_SOCKET"] = address } };
        using Process kiosk = Process.Start(start)!;
        try
        {
            systemd.Receive(new byte[100]);
            Measure("sign-in", kiosk, systemd);
            using var typing = Process.Start("xdotool", ["type", $"{Pin}\r"]);
            typing.WaitForExit();
            Measure("home", kiosk, systemd);
        }
        finally
        {
            kiosk.Kill();
            kiosk.WaitForExit();
        }

        using var database = Database.Open(folder);
        if (!new AuditLog(database).Latest(10).Exists(entry => entry.Action == nameof(AuditAction.SignIn)))
        {
            throw new InvalidOperationException("Nobody signed in, so the second figure is not that of the home screen.");
        }
    }

    private static void Fill(string folder)
    {
        using var database = Database.Open(folder);
        database.Adopt(Actor.Station, RecoveryKey.New());
        new StaffStore(database).Add(Actor.Station, "Administrator", isAdministrator: true, Pin);
        new StationSettings { SurfaceMm = [531, 299] }.Save(new DataFolder(folder));
    }

    private static void Measure(string screen, Process kiosk, Socket systemd)
    {
        Thread.Sleep(Settling);
        CountMessages(systemd);
        TimeSpan before = ProcessorTime(kiosk);
        Thread.Sleep(Measuring);
        double share = (ProcessorTime(kiosk) - before) / Measuring;
        Console.WriteLine(
            $"{screen}: {share:0.0%} of a core; {CountMessages(systemd)} signs of life to systemd in {Measuring.TotalSeconds} s"
        );
    }

    private static TimeSpan ProcessorTime(Process process)
    {
        process.Refresh();
        return process.TotalProcessorTime;
    }

    private static int CountMessages(Socket socket)
    {
        int count = 0;
        while (socket.Available > 0)
        {
            socket.Receive(new byte[100]);
            count++;
        }

        return count;
    }
}
