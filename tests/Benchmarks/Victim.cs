using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Simulator;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;
using ScreeningKiosk.Tasks;

namespace ScreeningKiosk.Benchmarks;

/// <summary>The process that PowerCutTests kills. It prints "ready" when the work begins, and then what it has done.</summary>
internal static class Victim
{
    public static void Run(string work, string folder, int seed)
    {
        if (work == "migration")
        {
            foreach ((int index, string each) in Directory.GetDirectories(folder).Order().Index())
            {
                Database.Open(each).Dispose();
                Console.WriteLine(index == 0 ? "ready" : "migrated");
            }

            return;
        }

        while (work == "backup")
        {
            Backup made;
            using (var open = Database.Open(folder))
            {
                made = Backups.Make(Actor.Station, open, Path.Combine(folder, "drive"), Backups.Scheduled);
            }

            Restoration.Prepare(Actor.Station, made.Path, folder, recovery: null, TimeProvider.System).Commit();
            Console.WriteLine("ready");
        }

        using var database = Database.Open(folder);
        Record(new Archive(database, Installed.Tasks), seed, untilAnEnd: work == "saving");
    }

    /// <summary>Hurries to a seeded moment in a task, or to a task's last frames, and goes on from there in real time.</summary>
    private static void Record(Archive archive, int seed, bool untilAnEnd)
    {
        (var profile, Random random, var clock, var real) = (
            PatientProfile.Draw("young", seed),
            Seeds.Random(seed),
            new VirtualClock(),
            new HostClock()
        );
        var rig = Rig.Virtual(new VirtualPatient(profile, new TrackerModel(), seed), ViewingGeometry.Reference, Installed.Tasks);
        var session = new Session(archive, rig, Protocol.Standard, profile.Visit, TimeProvider.System.GetLocalNow());
        (int lateRun, double lateMs, double? leadMs) = (2 * random.Next(1, 3), random.Next(10_000), null);
        for (int id = 1; session.Step is not null; id++)
        {
            double beganMs = clock.NowMs;
            for (TaskRun run = session.BeginStep(clock); !run.IsOver; )
            {
                clock.NowMs = clock.NowMs + 16;
                Thread.Sleep((int)Math.Max(0, clock.NowMs - leadMs - real.NowMs ?? 0));
                run.Frame(clock.NowMs, clock.NowMs);
                run.Shown(clock.NowMs);
                if (leadMs is null && id == lateRun && (run.IsOver || (!untilAnEnd && clock.NowMs - beganMs > lateMs)))
                {
                    // The writer must catch up with the hurry, as it has in a real session.
                    while ((archive.Runs.Load(id).Hand.LastOrDefault().TimeMs) < clock.NowMs - beganMs - 700)
                    {
                        Thread.Sleep(20);
                    }

                    leadMs = clock.NowMs - real.NowMs;
                    Console.WriteLine("ready");
                }

                Console.Write(leadMs is null ? "" : $"at {id} {clock.NowMs - beganMs}\n");
            }

            session.EndStep();
            Console.WriteLine($"saved {id} {clock.NowMs - beganMs}");
        }
    }
}
