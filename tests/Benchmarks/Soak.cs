using ScreeningKiosk.Bridge;
using ScreeningKiosk.Simulator.Wires;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;
using ScreeningKiosk.Tasks;

namespace ScreeningKiosk.Benchmarks;

/// <summary>2000 Hz gaze over TCP and 1000 Hz hand over UDP, through the drivers and the sample pump into a task and the database.</summary>
internal sealed class Soak(IClock clock) : ITask
{
    private const double BinMs = 0.01;

    // A sample's x names the slot that holds the time at which it was written to the socket.
    private readonly double[] sentMs = new double[4000];
    private readonly long[] latencies = new long[10_000];
    private readonly Dictionary<int, long> garbageAtFirst = [];
    private readonly Dictionary<int, long> garbage = [];
    private long handSeen;

    public Scene Scene { get; } = new();

    public IReadOnlyList<TaskEvent> Events => [];

    public bool IsFinished => false;

    public static void Run(double seconds, int firstPort, string folder)
    {
        (string tracker, string hand) = (
            $"gazepoint://127.0.0.1:{firstPort}",
            $"kinarm://127.0.0.1:{firstPort + 1}?layout=kiosk"
        );
        (HostClock clock, ViewingGeometry geometry) = (new(), ViewingGeometry.Reference);
        var task = new Soak(clock);
        using (var database = Database.Open(folder))
        using (
            Wire gazeWire = WireFactory.Create(new DeviceAddress(tracker), geometry),
                handWire = WireFactory.Create(new DeviceAddress(hand), geometry)
        )
        {
            var devices = new DeviceSet(tracker, hand, clock, geometry);
            var pump = new SamplePump(devices.Devices, clock);
            Wire[] wires = [gazeWire, handWire];
            devices.Start();
            task.Send(wires, seconds: 3);
            Thread.Sleep(100);
            long sessionId = new SessionStore(database)
                .Begin(new Visit("SOAK", 50, 12, HandUsed.Right), default, "soak", simulated: true)
                .Id;
            RunWriter writer = new RunStore(database).Begin(sessionId, new Trial("soak", geometry, []) { Tracker = tracker });
            var run = new TaskRun(task, new Rig(geometry, devices.Hand!, devices.Tracker), writer, clock.NowMs - 50);
            pump.Run = run;
            long sent = task.Send(wires, seconds);
            Thread.Sleep(100);
            run.GiveUp(clock.NowMs, TaskEvent.Stopped);
            writer.Finish();
            devices.Dispose();
            Recording stored = new RunStore(database).Load(writer.RunId);
            Console.WriteLine(
                $"gaze: {2 * sent} sent, {stored.Gaze!.Length} stored; hand: {sent} sent, {stored.Hand.Count(sample => !sample.IsLost)} stored"
            );
            Console.WriteLine($"garbage on the devices' threads: {task.garbage.Values.Sum() / (3.0 * sent):0.0} bytes a sample");
            Console.WriteLine(
                $"socket to task: median {task.Percentile(0.5):0.00} ms, p99 {task.Percentile(0.99):0.00} ms, p99.9 {task.Percentile(0.999):0.00} ms"
            );
        }

        Console.WriteLine(
            $"{GC.CollectionCount(0)} collections paused for {GC.GetTotalPauseDuration().TotalMilliseconds:0} ms in all"
        );
    }

    public void OnGaze(Sample sample) => NoteGarbage();

    public void OnHand(Sample sample)
    {
        NoteGarbage();
        if (!sample.IsLost)
        {
            latencies[Math.Clamp((int)((clock.NowMs - sentMs[Slot(sample)]) / BinMs), 0, latencies.Length - 1)]++;
            handSeen++;
        }
    }

    public void Pause(double timeMs, string reason) => Console.WriteLine($"the task was interrupted at {timeMs:0} ms: {reason}");

    public void Resume() { }

    private static int Slot(Sample sample) => (int)Math.Round(sample.XMm * 20);

    private void NoteGarbage()
    {
        (int thread, long bytes) = (Environment.CurrentManagedThreadId, GC.GetAllocatedBytesForCurrentThread());
        garbageAtFirst.TryAdd(thread, bytes);
        garbage[thread] = bytes - garbageAtFirst[thread];
    }

    private long Send(Wire[] wires, double seconds)
    {
        (double startMs, long sent) = (clock.NowMs, 0);
        for (; sent < 1000 * seconds; Thread.Sleep(1))
        {
            (double nowMs, List<Sample> gaze, List<Sample> hand) = (clock.NowMs, [], []);
            for (; startMs + sent <= nowMs && sent < 1000 * seconds; sent++)
            {
                hand.Add(new Sample(startMs + sent, sent % sentMs.Length / 20.0, 0));
                gaze.AddRange([hand[^1] with { TimeMs = startMs + sent - 0.5 }, hand[^1]]);
                if (sent % 60_000 == 59_999)
                {
                    Console.WriteLine($"minute {(sent + 1) / 60_000}: {Environment.WorkingSet >> 20} MiB resident");
                }
            }

            wires[0].Step(nowMs, gaze, hand);
            hand.ForEach(sample => sentMs[Slot(sample)] = clock.NowMs);
            wires[1].Step(nowMs, gaze, hand);
        }

        return sent;
    }

    private double Percentile(double share)
    {
        long below = 0;
        return BinMs * latencies.TakeWhile(count => (below += count) < share * handSeen).Count();
    }
}
