using System.Text.Json.Nodes;
using ScreeningKiosk.App.Doctor;
using ScreeningKiosk.Bridge;
using ScreeningKiosk.Simulator.Wires;
using ScreeningKiosk.Tests.Bridge;

namespace ScreeningKiosk.Tests.App;

public sealed class DoctorTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    [Trait("Speed", "Slow")]
    public void ReportsWhatTheSimulatorSendsIncludingAFault()
    {
        string[] devices =
        [
            "--tracker",
            $"gazepoint://127.0.0.1:{Ports.Free()}",
            "--hand",
            $"kinarm://127.0.0.1:{Ports.Free()}?layout=kiosk",
        ];
        using var simulator = Tool.Start(
            Tool.Kiosk,
            ["simulate", .. devices, "--rate", "150", "--seconds", "60", "--fault", "tracker:hang-up@3.5+0.5"]
        );
        simulator.StandardError.ReadLine();
        var report = Doctor([.. devices, "--seconds", "6", "--json"]).Json;
        simulator.Kill();
        Assert.Equal(150, (double)report["tracker"]["rateHz"], 1.0);
        Assert.Equal(1000, (double)report["hand"]["rateHz"], 1.0);
        Assert.Equal((1, 0), ((int)report["tracker"]["reconnects"], (int)report["hand"]["reconnects"]));
        Assert.InRange((double)report["tracker"]["lostShare"], 0.07, 0.4);
        Assert.InRange((int)report["hand"]["samples"], 5800, 9500);
    }

    [Theory]
    [InlineData("eyelink://127.0.0.1", "EyeLink Developers Kit")]
    [InlineData("tobii://", "Tobii Pro SDK")]
    [InlineData("lsl://gaze", "liblsl")]
    [Trait("Speed", "Slow")]
    public void AMissingLibraryIsNamedWithWhatToInstall(string address, string product)
    {
        var run = Doctor("--tracker", $"{address}?library={folder["absent.so"]}", "--seconds", "0.2", "--json");
        var tracker = JsonNode.Parse(run.Out)["tracker"];
        Assert.Equal((1, 0, null), (run.ExitCode, (int)tracker["samples"], (double?)tracker["rateHz"]));
        Assert.Contains(product, (string)tracker["remedy"]);
    }

    /// <summary>PsychoPy pull 1146: a rate that was asked for and not applied.</summary>
    [Fact]
    public void ARateThatWasNotAppliedIsFound()
    {
        using var bench = new Bench("eyelink");
        using var devices = new DeviceSet(bench.Address + "&rate=1000", "pointer", bench.Clock, ViewingGeometry.Reference);
        DeviceChecks.Listen(devices, seconds: 0.3, bench.Clock, TestContext.Current.CancellationToken);
        var finding = DeviceChecks.Judge(bench.Address + "&rate=1000", devices.Tracker, "");
        Assert.False(finding.Ok);
        Assert.Contains("at 500.0 Hz", finding.Detail);
    }

    [Fact]
    public void WithoutADisplayOrAUsableFolderEachFailureHasARemedy()
    {
        var run = Tool.Run(Tool.Kiosk, ["doctor", "--data", folder.Write("a-file", "x")]);
        Assert.Equal(1, run.ExitCode);
        Assert.Matches("FAIL  Display .*set DISPLAY.\nFAIL  Disk .*--data.\nok    Tracker .*\nok    Hand ", run.Out);
    }

    [Theory]
    [InlineData("doctor --tracker webcam://", "must be gazepoint://")]
    [InlineData("doctor --hand gazepoint://127.0.0.1:1", "the hand must be")]
    [InlineData("doctor --tracker gazepoint://127.0.0.1", "host:port")]
    [InlineData("doctor --tracker eyelink://", "eyelink://host")]
    [InlineData("doctor --tracker lsl://a'b", "apostrophe")]
    [InlineData("doctor --hand haply://", "serial port is missing")]
    [InlineData("doctor --hand kinarm://127.0.0.1:1?x=1199", "outside a packet")]
    [InlineData("doctor --hand kinarm://127.0.0.1:1?frm=127.0.0.1", "no option 'frm'")]
    [InlineData("doctor --tracker kinarm://127.0.0.1:1?size=800", "carry no gaze")]
    [InlineData("doctor --seconds -1", "--seconds must be")]
    [InlineData("simulate", "no device is named")]
    [InlineData("simulate --tracker tobii://", "can be simulated")]
    [InlineData("simulate --hand kinarm://127.0.0.1:1 --fault fire", "Choose a kind")]
    public void ABadAddressOrOptionIsRefusedBeforeAnythingIsOpened(string arguments, string cause) =>
        Cli.Run([.. arguments.Split(' '), "--data", folder.Path]).WasRefused(cause);

    [Fact]
    public void NoAddressBeyondLoopbackIsTakenOnTrust()
    {
        var anywhere = new DeviceAddress("kinarm://0.0.0.0:1");
        Assert.Contains(
            "from=",
            Assert
                .Throws<BadInputException>(() =>
                    Drivers.Create(anywhere, DeviceRole.Hand, new VirtualClock(), ViewingGeometry.Reference, null)
                )
                .Message
        );
        Assert.Contains(
            "loopback",
            Assert.Throws<BadInputException>(() => WireFactory.Create(anywhere, ViewingGeometry.Reference)).Message
        );
    }

    private Cli Doctor(params string[] arguments) => Tool.Run(Tool.Kiosk, ["doctor", "--data", folder.Path, .. arguments]);
}
