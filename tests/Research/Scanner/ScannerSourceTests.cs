using System.Net;
using ScreeningKiosk.Research.AdaptiveSearch;
using ScreeningKiosk.Research.Scanner;
using ScreeningKiosk.Tests.Studies;

namespace ScreeningKiosk.Tests.Research.Scanner;

public sealed class ScannerSourceTests : IDisposable
{
    private static readonly Lazy<ReferenceScan> Reference = new(() =>
    {
        using var scratch = new TempFolder();
        var onsets = new VirtualScanner(Seeds.Random(1)).WriteReference(scratch.Path, trials: 6);
        return ReferenceScan.Read(scratch["reference.nii"], onsets, scratch["regions.nii"]);
    });

    private readonly TempFolder folder = new();
    private readonly VirtualClock clock = new();
    private readonly VirtualScanner scanner = new(Seeds.Random(2));
    private readonly List<string> rows = [];
    private readonly List<string> warnings = [];
    private readonly List<double> responses = [];
    private ScannerSource source;
    private string prefix = "volume";
    private int written;

    public ScannerSourceTests() => Start(lag: 0);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void ATrialIsAnsweredWithTheFifthVolumeAfterItsOnset(int lag)
    {
        Start(lag);
        Scan(2);
        source.Announce(1, 0, responses.Add);
        Scan(5 + lag);
        Assert.Empty(responses);
        Scan(1);
        Assert.Single(responses);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AHalfWrittenFileIsWaitedForAndKeepsItsPlace(bool isGzip)
    {
        var file = NiftiBytes.Of(HeadPhantom.Small.Scan(new RigidMotion(2, 0, 0, 0, 0, 0)));
        if (isGzip)
        {
            file = file.Gzipped();
        }

        folder.Write("9.nii", file[..(file.Length / 2)]);
        folder.Write("10.nii", NiftiBytes.Of(HeadPhantom.Small.Scan()));
        Pass(3000);
        Assert.Empty(rows);
        Assert.Matches("9.nii: waiting: .*cut short", Assert.Single(warnings));
        folder.Write("9.nii", file);
        Pass(1000);
        Assert.Equal([2, 0], rows.Select(row => Math.Round(Cli.Number(row.Split(',')[1]))));
    }

    [Fact]
    public void AFileThatStaysUnfinishedCostsOnlyTheTrialsThatNeedIt()
    {
        source.Announce(1, 0, _ => Assert.Fail("trial 1 lacks a volume"));
        Scan(2);
        folder.Write("broken.nii", NiftiBytes.Of(scanner.Next())[..1000]);
        source.Announce(2, 1, responses.Add);
        Scan(6);
        Assert.Equal(9, rows.Count);
        Assert.Equal("2,,,,,,", rows[2]);
        Assert.Contains(warnings, warning => warning.Contains("volume 2 is lost: the file is cut short"));
        Assert.Contains(warnings, warning => warning.StartsWith("trial 1 gets no response", StringComparison.Ordinal));
        Assert.Single(responses);
    }

    [Fact]
    public void AForeignFileIsRefusedWithItsCauseAndIsNoVolume()
    {
        var still = HeadPhantom.Small.Scan();
        folder.Write("a.txt", "notes");
        folder.Write("b.nii", "not a scan at all");
        folder.Write("c.nii", NiftiBytes.Of(new HeadPhantom(HeadPhantom.Upright(8, 8, 8, new Vector3D(1, 1, 1))).Scan()));
        folder.Write("d.nii", NiftiBytes.Of(still, still));
        folder.Write(".e.nii", "hidden");
        Pass(2000);
        Scan(1);
        Assert.Collection(
            warnings,
            warning => Assert.Contains("a.txt: refused: its name", warning),
            warning => Assert.Contains("b.nii: refused: this is not a NIfTI file", warning),
            warning => Assert.Contains("c.nii: refused: it has 8 × 8 × 8 voxels", warning),
            warning => Assert.Contains("d.nii: refused: it holds 2 volumes", warning)
        );
        Assert.StartsWith("0,", Assert.Single(rows));
    }

    [Fact]
    public void ATrialIsNotAnsweredFromTheVolumesOfALaterRun()
    {
        source.Announce(1, 0, responses.Add);
        Scan(3);
        Pass(10_000);
        source.Announce(2, 0, responses.Add);
        Pass(10_000);
        Scan(7);
        Assert.Empty(responses);
        Assert.Contains("trial 1 gets no response: the scanner stopped", warnings);
        Assert.Contains("trial 2 gets no response: the scanner was not running", warnings);
    }

    [Theory]
    [InlineData("spike", "a spike or a dropout")]
    [InlineData("dropout", "a spike or a dropout")]
    [InlineData("brighter", "brightness changed by")]
    [InlineData("missing", "volume7.nii came after volume5.nii")]
    [InlineData("foreign", "volume7.nii came after volume5.nii")]
    [InlineData("missing and unnumbered", "late or missing")]
    public void AFaultWithinAResponseCostsThatTrialAndNotTheNext(string fault, string cause)
    {
        Scan(4);
        source.Announce(1, 0, _ => Assert.Fail("trial 1 was answered"));
        Scan(2);
        var volume = scanner.Next();
        var path = $"volume{written++}.nii";
        switch (fault)
        {
            case "spike" or "dropout":
                volume.Values[Reference.Value.Voxels[0][0]] = fault == "spike" ? 5000 : 0;
                folder.Write(path, NiftiBytes.Of(volume));
                break;
            case "brighter":
                folder.Write(path, NiftiBytes.Of(Scaled(volume, 1.05f)));
                break;
            case "foreign":
                folder.Write(path, "not a scan at all");
                break;
            case "missing and unnumbered":
                prefix = "other";
                break;
        }

        Pass(VirtualScanner.VolumeMs);
        Scan(5);
        source.Announce(2, 0, responses.Add);
        Scan(6);
        Assert.Contains(warnings, warning => warning.Contains("trial 1 gets no response") && warning.Contains(cause));
        Assert.Single(responses);
    }

    [Theory]
    [InlineData("another gain")]
    [InlineData("an early spike")]
    [InlineData("each file twice")]
    [InlineData("a late volume")]
    public void TheResponseIsTheSameWith(string kind)
    {
        var volumes = Enumerable.Range(0, 8).Select(_ => scanner.Next()).ToList();
        scanner.Stimulate(0, 1);
        volumes.AddRange(Enumerable.Range(0, 6).Select(_ => scanner.Next()));
        foreach (var change in new[] { "none", kind })
        {
            Start(lag: 0);
            foreach (var (index, each) in volumes.Index())
            {
                var volume = Scaled(each, change == "another gain" ? 4 : 1);
                volume.Values[Reference.Value.Voxels[0][0]] += change == "an early spike" && index == 1 ? 5000 : 0;
                if (index == 8)
                {
                    source.Announce(1, 0, responses.Add);
                }

                Pass(change == "a late volume" && index == 10 ? VirtualScanner.VolumeMs : 0);
                var path = folder.Write($"volume{written++}.nii", NiftiBytes.Of(volume));
                if (change == "each file twice")
                {
                    File.WriteAllBytes(path + ".gz", File.ReadAllBytes(path).Gzipped());
                }

                Pass(VirtualScanner.VolumeMs);
            }
        }

        Assert.Equal(1, responses[1] / responses[0], 0.03);
    }

    [Fact]
    public void WrongOnsetsAreWarnedOf()
    {
        Assert.Empty(Reference.Value.Warnings);
        var onsets = scanner.WriteReference(folder.Path, trials: 6);
        int[] wrong = [.. onsets.Select((onset, index) => Math.Max(0, onset - index))];
        var scan = ReferenceScan.Read(folder["reference.nii"], wrong, folder["regions.nii"]);
        Assert.Contains(scan.Warnings, warning => warning.Contains("shows no clear response"));
    }

    [Fact]
    public void TheClosedLoopFollowsEachRegionsPreferenceThroughHeadMotion()
    {
        var loop = new ScannerLoop(folder.Path, seed: 1, referenceTrials: 8);
        var searches = loop.Sit(runs: 1, adapts: true, scatter: 0);
        var trials = searches.SelectMany(search =>
            search.Trials.Select(trial => (search.Preferred.Height(trial.Point), trial.Response))
        );
        double correlation = MathNet.Numerics.Statistics.Correlation.Pearson(
            trials.Select(trial => trial.Item1),
            trials.Select(trial => trial.Response)
        );
        Figures.Print($"responses from volumes on disk correlate {correlation:0.00} with the planted ones");
        Assert.All(searches, search => Assert.Equal(16, search.Trials.Count));
        Assert.InRange(correlation, 0.7, 1);
        Assert.InRange(loop.WorstError, 0, 0.1);
    }

    [Fact]
    public void TheKiosksOwnClientGetsItsResponseOverASocket()
    {
        int port = Ports.Free();
        using var stop = new CancellationTokenSource();
        using var server = new ScannerServer(new IPEndPoint(IPAddress.Loopback, port), source, _ => { });
        _ = server.ServeAsync(stop.Token);
        using var kiosk = new OutsideSource($"tcp://127.0.0.1:{port}");
        kiosk.Announce(17, search: 3, StimulusSpace.Grid.Classes[3][0]);
        (int Trial, double Value) response = default;
        Wait.Until(
            () =>
            {
                Scan(1);
                return kiosk.TryTake(out response);
            },
            "the response"
        );
        stop.Cancel();
        Assert.Equal(17, response.Trial);
    }

    [Fact]
    public void TheCommandChecksWhatItIsGivenAndThenListens()
    {
        scanner.WriteReference(folder.Path, trials: 2);
        Cli Run(string onsets, string regions) =>
            Cli.Run([
                "scanner",
                folder.Path,
                .. new[] { "--responses", $"tcp://127.0.0.1:{Ports.Free()}", "--seconds", "0" },
                .. new[] { "--reference", folder["reference.nii"], "--onsets", onsets, "--regions", regions },
            ]);
        string Relabelled(Func<float, float> change)
        {
            var regions = HeadPhantom.Small.Regions();
            return folder.Write("other.nii", NiftiBytes.Of(regions with { Values = [.. regions.Values.Select(change)] }));
        }

        Assert.Contains("The 2 files already in the folder are ignored", Run("0,8", folder["regions.nii"]).Succeeded().Error);
        Assert.Equal(Alignment.CsvHeader + "\n", Run("0,8", Relabelled(label => label == 2 ? 1 : 0)).Succeeded().Out);
        Run("0,11", folder["regions.nii"]).WasRefused("each with 5 volumes after it");
        Run("0,8.5", folder["regions.nii"]).WasRefused("'8.5' is not the number of a volume");
        Run("0,8", Relabelled(label => label == 3 ? 0 : label)).WasRefused("region 3 covers 0 voxels");
        Run("0,8", Relabelled(label => label / 2)).WasRefused("is not the label of a region");
    }

    private static Volume Scaled(Volume volume, float gain) =>
        volume with
        {
            Values = [.. volume.Values.Select(value => value * gain)],
        };

    private void Start(int lag) =>
        source = new ScannerSource(
            new VolumeFolder(folder.Path),
            Reference.Value,
            new ScannerTiming(VirtualScanner.VolumeMs, lag),
            clock,
            rows.Add,
            warnings.Add
        );

    private void Scan(int count)
    {
        for (int i = 0; i < count; i++)
        {
            folder.Write($"{prefix}{written++}.nii", NiftiBytes.Of(scanner.Next()));
            Pass(VirtualScanner.VolumeMs);
        }
    }

    private void Pass(double ms)
    {
        for (double endMs = clock.NowMs + ms; clock.NowMs < endMs; clock.NowMs += 200)
        {
            source.Poll();
        }
    }
}
