using System.Net;
using System.Net.Sockets;
using ScreeningKiosk.Research.AdaptiveSearch;
using ScreeningKiosk.Simulator.AdaptiveSearch;
using SkiaSharp;

namespace ScreeningKiosk.Tests.Research.AdaptiveSearch;

public sealed class AdaptiveTaskTests : IDisposable
{
    private static readonly Trial Outside = new(AdaptiveDesign.Task, ViewingGeometry.Reference, [])
    {
        Design = "grid",
        Response = Response.Outside,
        Seed = 1,
    };
    private static readonly HardRegion Peak = new([2.0 / 3, -2.0 / 3, 1.0 / 3], Width: 0.8);

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void EachRunsSimplexIsItsStartAndOneStepAlongEachAxis()
    {
        var search = new SimplexSearch(StimulusSpace.Grid.Classes[0], [0, 0, 0], Seeds.Random(3));
        var starts = new List<double[]>();
        for (var run = 0; run < 4; run++, search.BeginRun())
        {
            starts.Add(search.Next.Point);
            for (var trial = 0; trial < 16; trial++, search.Tell(Peak.Height(search.Next.Point)))
            {
                Assert.True(
                    trial > 3
                        || Enumerable.Range(0, 3).All(axis => axis == trial - 1 || search.Next.Point[axis] == starts[^1][axis])
                );
            }
        }

        Assert.Equal([0, 0, 0], starts[0]);
        Assert.InRange(StimulusSpace.Distance(starts[^1], Peak.Centre), 0, 0.6);
    }

    [Fact]
    public void WithOneResponseInTenLateNoDisplayIsLateOrWrong()
    {
        var source = new SlowSource();
        using var task = new OutsideResponseTask(Outside, new AdaptiveDesign(StimulusSpace.Grid, Runs: 4, TrialMs: 1000), source);
        var bench = new TaskBench(task, rateHz: 60);
        source.Now = () => bench.NowMs;
        var displayed = new Dictionary<int, SceneItem[]>();
        bench.Until(null, () =>
        {
            _ =
                task.Scene.Items.Count > 1
                && displayed.TryAdd((int)bench.Last(AdaptiveDesign.Shown).Number("trial"), [.. task.Scene.Items]);
            return task.IsFinished;
        });
        var result = AdaptiveSearchAnalysis.Analyze(new Recording(Outside, null, [], task.Events));
        Figures.Print(
            $"late responses: {source.Late} of {source.Announced.Count}, fillers {result.Fillers}, worst delay {result.WorstDelayMs} ms"
        );
        Assert.True(source.Late > 15 && result is { Completed: true, Fillers: > 15, WorstDelayMs: < 17 + TaskBench.SwapDelayMs });
        Assert.Equal(256, source.Announced.Count + result.Fillers);

        // Searches that hear each response at once, and never a filler, must ask for the very stimuli that were displayed.
        var searches = Enumerable
            .Range(0, 4)
            .Select(search => new SimplexSearch(StimulusSpace.Grid.Classes[search], [0, 0, 0], Seeds.Random(1, search)))
            .ToArray();
        foreach (var run in task.Events.SplitAt(AdaptiveDesign.Run))
        {
            foreach (var shown in run.Where(entry => entry.Kind == AdaptiveDesign.Shown))
            {
                var (number, search) = ((int)shown.Number("trial"), AdaptiveFields.SearchOf(shown));
                Assert.Equal(AdaptiveDisplay.Lay(Outside, number, search, searches[search].Next, null), displayed[number]);
                Assert.Equal((number, search, searches[search].Next), source.Announced[number - 1]);
                if (run.Any(entry => entry.Kind == AdaptiveDesign.Answered && entry.Number("trial") == number))
                {
                    searches[search].Tell(Peak.Height(searches[search].Next.Point));
                }
            }

            Array.ForEach(searches, search => search.BeginRun());
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void OverASocketNumbersAndVoxelsBothFollowTheSimulatedRegion(bool sendsVoxels)
    {
        var port = Ports.Free();
        using var server = new ResponseServer(new IPEndPoint(IPAddress.Loopback, port), Peak, seed: 1)
        {
            SendsVoxels = sendsVoxels,
        };
        _ = server.ServeAsync();
        using var source = new OutsideSource($"tcp://127.0.0.1:{port}");
        var stimuli = Seeds
            .Random(2)
            .GetItems([.. StimulusSpace.Grid.Classes[0].Where(each => Peak.Height(each.Point) is < 0.1 or > 0.6)], 48);
        var values = new double[stimuli.Length];
        stimuli.Index().ToList().ForEach(each => source.Announce(each.Index + 1, search: 0, each.Item));
        Array.ForEach(stimuli, _ =>
            Wait.Until(
                () => source.TryTake(out var response) && (values[response.Trial - 1] = response.Value) is { },
                "a response"
            )
        );
        Assert.InRange(
            MathNet.Numerics.Statistics.Correlation.Pearson(values, stimuli.Select(each => Peak.Height(each.Point))),
            0.6,
            1
        );
    }

    [Fact]
    public void ALineThatCannotBeUsedIsAnsweredWithTheReasonAndALostSourceIsFoundAgain()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        using var source = new OutsideSource($"tcp://{listener.LocalEndpoint}");
        listener.AcceptTcpClient().Dispose();
        using var client = listener.AcceptTcpClient();
        var (reader, writer) = (new StreamReader(client.GetStream()), new StreamWriter(client.GetStream()) { AutoFlush = true });
        source.Announce(1, 2, StimulusSpace.Grid.Classes[0][0]);
        Assert.Equal("""{"trial":1,"search":3,"stimulus":0,"name":null,"point":[-1,-1,-1]}""", reader.ReadLine());
        Assert.All(
            [
                "3.5",
                "null",
                """{"trial":9,"value":1}""",
                """{"trial":1,"value":1e99}""",
                """{"trial":1,"voxels":[[1]],"onset":0}""",
                """{"search":1,"reference":[[1,2],null],"onsets":[0,1]}""",
            ],
            line =>
            {
                writer.WriteLine(line);
                Assert.StartsWith("{\"error\"", reader.ReadLine());
            }
        );
        writer.Write("{\"trial\":1,\"value\":-2.5}\r\n");
        Wait.Until(() => source.TryTake(out var response) && response == (1, -2.5), "the response");
        Assert.Contains(
            "does not answer",
            Cli.Run(
                "demo",
                "--headless",
                "--protocol",
                "adaptive",
                "--responses",
                $"tcp://127.0.0.1:{Ports.Free()}",
                "--out",
                folder.Path
            ).Error
        );
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void AVirtualPatientsSecondVisitStartsOppositeTheFirstAndStaysOffPageOne()
    {
        string[] demo =
        [
            "demo",
            "--headless",
            "--protocol",
            "adaptive",
            "--patient",
            "neglect",
            "--json",
            "--runs",
            "3",
            "--out",
        ];
        var first = Cli.Run([.. demo, folder["1"]])
            .Json["tasks"]["adaptive-search"]["searches"]
            .AsArray()
            .Where(search => search["peak"] is not null)
            .ToArray();
        var second = Cli.Run([.. demo, folder["2"], "--visits", "2"]).Json["tasks"]["adaptive-search"];
        Assert.True(first.Length >= 2 && first.All(search => (double)search["peak"][0] < 0));
        Assert.All(first, search =>
            Assert.Contains(
                $" at={-(double)search["peak"][0]}/",
                File.ReadLines(folder["2/adaptive-search/events.csv"])
                    .First(line => line.Contains($",stimulus,") && line.Contains($"search={search["search"]} "))
            )
        );
        Assert.Contains(second["searches"].AsArray(), search => search["consistency"] is not null);
        Assert.Equal(second.ToJsonString(), Cli.Run("analyze", folder["2/adaptive-search"], "--json").Result.ToJsonString());
        var pages = Pdf.Pages(File.ReadAllBytes(folder["2/report.pdf"]));
        Assert.True(
            pages is [var one, var two]
                && one.Contains("No screening task gave a result")
                && !one.Contains("searches")
                && !one.Contains("pattern")
                && two.Contains("For research only")
                && two.Contains("Map of difficulty")
        );
    }

    [Fact]
    public void AFolderOfPicturesIsSearchedAndABadOneIsRefused()
    {
        string[] names = [.. Enumerable.Range(0, 12).Select(index => $"{(index < 6 ? "cars" : "cats")}/picture {index}.png")];
        using var bitmap = new SKBitmap(40, 30);
        Array.ForEach(names, name =>
            File.WriteAllBytes(
                Path.Combine(Directory.CreateDirectory(folder[name[..4]]).FullName, name[5..]),
                bitmap.Encode(SKEncodedImageFormat.Png, 100).ToArray()
            )
        );
        string[][] table =
        [
            ["picture", .. names],
            .. names.Select(
                (name, i) => (string[])[name, .. names.Select((_, j) => $"{double.Hypot(i % 3 - j % 3, i / 3 - j / 3):0.0000}")]
            ),
        ];
        Cli Demo(string[][] rows)
        {
            folder.Write("distances.csv", Exchange.Resaved.Variants(rows).First());
            return Cli.Run(
                "demo",
                "--headless",
                "--protocol",
                "adaptive",
                "--runs",
                "1",
                "--pictures",
                folder.Path,
                "--out",
                folder["out"],
                "--json"
            );
        }

        var result = Demo(table).Json["tasks"]["adaptive-search"];
        Assert.All(result["searches"].AsArray(), search =>
            Assert.Equal((16, 0), ((int)search["trials"], (int)search["timeouts"]))
        );
        Assert.Matches(
            @"search=2 at=\S+/\S+ name=cats%2Fpicture%20\d+\.png",
            File.ReadAllText(folder["out/adaptive-search/events.csv"])
        );
        Assert.All(Exchange.Resaved.Variants(table).Where((_, index) => index != 5), variant =>
        {
            folder.Write("distances.csv", variant);
            Assert.Equal((string)result["space"], PictureSpace.Load(folder.Path).Name);
        });
        Demo([.. table[..^1], [.. table[^1][..2], "9", .. table[^1][3..]]]).WasRefused("symmetric");
        Demo(table[..^1]).WasRefused("12 pictures but 11 rows");
        Demo([.. table.Select(row => row.Select(cell => cell.Replace("cars/", "../")).ToArray())])
            .WasRefused("not inside the folder");
        folder.Write(names[3], "no picture");
        Demo(table).WasRefused("cannot be read");
    }

    /// <summary>Answers after half a second, or one time in ten after its search's next turn.</summary>
    private sealed class SlowSource : IResponseSource
    {
        private readonly PriorityQueue<(int, double), double> coming = new();
        private readonly Random random = Seeds.Random(4);

        public Func<double> Now { get; set; }

        public List<(int, int, Stimulus)> Announced { get; } = [];

        public int Late { get; private set; }

        public void Announce(int trial, int search, Stimulus stimulus)
        {
            var isLate = random.Chance(0.1);
            Late += isLate ? 1 : 0;
            Announced.Add((trial, search, stimulus));
            coming.Enqueue((trial, Peak.Height(stimulus.Point)), Now() + (isLate ? random.Between(4000, 11_000) : 500));
        }

        public bool TryTake(out (int Trial, double Value) response) =>
            coming.TryPeek(out response, out var dueMs) && dueMs <= Now() && coming.TryDequeue(out response, out _);

        public void Dispose() { }
    }
}
