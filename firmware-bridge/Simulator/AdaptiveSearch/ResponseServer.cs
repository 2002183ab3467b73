using System.Net;
using System.Net.Sockets;
using MathNet.Numerics.Distributions;

namespace ScreeningKiosk.Simulator.AdaptiveSearch;

/// <summary>An outside source on loopback: a brain region that answers most strongly near a planted peak. All values are ours.</summary>
internal sealed class ResponseServer : IDisposable
{
    private const int Searches = 4;
    private const int Voxels = 27;
    private const int VolumesPerTrial = 8;
    private const int ReferenceTrials = 30;
    private const int TrialsPerRun = 16;

    private static readonly double[] Hrf = [0, 0.3, 0.9, 1, 0.55, 0.15, -0.05, -0.05];

    private readonly TcpListener listener;
    private readonly HardRegion peak;
    private readonly Random random;
    private readonly double[] gains;
    private readonly List<double>[][] runs = [.. Enumerable.Range(0, Searches).Select(_ => NewRun())];

    public ResponseServer(IPEndPoint address, HardRegion peak, int seed)
    {
        this.peak = peak;
        random = Seeds.Random(seed, stream: 7);
        listener = new TcpListener(address);
        gains = [.. Enumerable.Range(0, Voxels).Select(_ => random.Between(0, 12))];
        listener.Start();
    }

    /// <summary>Time series in place of single numbers.</summary>
    public bool SendsVoxels { get; init; }

    /// <summary>The share of responses that are held back until their search has missed its turn.</summary>
    public double LateShare { get; init; }

    /// <summary>Serves one kiosk after another, until it is disposed.</summary>
    public async Task ServeAsync()
    {
        while (true)
        {
            using TcpClient client = await listener.AcceptTcpClientAsync();
            client.NoDelay = true;
            try
            {
                await TalkAsync(
                    new StreamReader(client.GetStream()),
                    new StreamWriter(client.GetStream()) { AutoFlush = true, NewLine = "\n" }
                );
            }
            catch (Exception error) when (error is IOException or System.Text.Json.JsonException)
            {
                // The kiosk hung up.
            }
        }
    }

    public void Dispose() => listener.Dispose();

    private static List<double>[] NewRun() => [.. Enumerable.Range(0, Voxels).Select(_ => new List<double>())];

    private async Task TalkAsync(StreamReader reader, StreamWriter writer)
    {
        for (int search = 1; SendsVoxels && search <= Searches; search++)
        {
            List<double>[] scan = NewRun();
            Random noise = Seeds.Random(search);
            int[] onsets = [.. Enumerable.Range(0, ReferenceTrials).Select(_ => Scan(scan, noise.NextDouble(), noise))];
            await writer.WriteLineAsync(
                Json.Write(
                    new
                    {
                        Search = search,
                        Reference = scan,
                        Onsets = onsets,
                    }
                )
            );
        }

        var held = new Queue<(int DueTrial, string Line)>();
        while (await reader.ReadLineAsync() is { } line)
        {
            if (Json.Read<Announcement>(line) is { Point: not null, Search: >= 1 and <= Searches } shown)
            {
                string response = Respond(shown);
                if (random.Chance(LateShare))
                {
                    held.Enqueue((shown.Trial + Searches, response));
                }
                else
                {
                    await writer.WriteLineAsync(response);
                }

                while (held.TryPeek(out (int DueTrial, string Line) next) && next.DueTrial <= shown.Trial)
                {
                    await writer.WriteLineAsync(held.Dequeue().Line);
                }
            }
        }
    }

    private string Respond(Announcement shown)
    {
        double strength = peak.Height(shown.Point!) + Normal.Sample(random, 0, 0.25);
        if (!SendsVoxels)
        {
            return Json.Write(new { shown.Trial, Value = Math.Round(strength, 4) });
        }

        ref List<double>[] run = ref runs[shown.Search - 1];
        run = run[0].Count < TrialsPerRun * VolumesPerTrial ? run : NewRun();
        return Json.Write(
            new
            {
                shown.Trial,
                Onset = Scan(run, strength, random),
                Voxels = run,
            }
        );
    }

    /// <summary>Adds one trial's volumes, with a slow drift, and gives its onset.</summary>
    private int Scan(List<double>[] run, double strength, Random noise)
    {
        int onset = run[0].Count;
        foreach ((int voxel, List<double> series) in run.Index())
        {
            series.AddRange(
                Hrf.Select(
                    (share, volume) =>
                        Math.Round(
                            1000 + 0.05 * (onset + volume) + gains[voxel] * strength * share + Normal.Sample(noise, 0, 3),
                            2
                        )
                )
            );
        }

        return onset;
    }

    private sealed record Announcement(int Trial, int Search, double[]? Point);
}
