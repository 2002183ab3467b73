using System.Text;
using ScreeningKiosk.App.Doctor;
using ScreeningKiosk.Bridge;
using ScreeningKiosk.Simulator.Wires;
using ScreeningKiosk.Tests.Bridge;

namespace ScreeningKiosk.Tests.App;

[Collection(nameof(EndToEnd.RealTime))]
public sealed class CaptureTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("gazepoint")]
    [InlineData("kinarm kiosk")]
    [InlineData("haply")]
    public void WhatDoctorCapturedGivesTheDriverTheSameSamplesAgain(string driver)
    {
        string address;
        bool isHand;
        using (var bench = new Bench(driver))
        {
            address = bench.Address;
            isHand = bench.IsHand;
            Cli.Run(
                "doctor",
                isHand ? "--hand" : "--tracker",
                address,
                "--seconds",
                "1",
                "--capture",
                folder["raw"],
                "--data",
                folder["data"]
            );
        }

        if (driver == "haply")
        {
            // The first port went with its bench.
            address = $"haply://{folder["port"]}";
        }

        var chunks = CaptureFile.Read(folder["raw"]);
        var expected = isHand ? chunks.Count : chunks.Sum(chunk => chunk.Bytes.AsSpan().Count("<REC"u8));
        var samples = Replay(address, isHand, chunks, expected).FindAll(sample => !sample.IsLost);
        Assert.NotEmpty(samples);
        Assert.Equal(expected, samples.Count);
        Assert.All(samples, sample => Assert.Equal(Bench.YMm, sample.YMm, 0.1));
    }

    [Fact]
    public void TheRealGazepointLogReplaysThroughTheWholeDriver()
    {
        var pieces = GazepointTests.Logged("Raw instring");
        var chunks = pieces.Select((text, index) => new TrafficChunk("gazepoint", index, Encoding.ASCII.GetBytes(text))).ToList();
        var records = string.Concat(pieces).Split("<REC ").Length - 1;
        Assert.Equal(records, Replay($"gazepoint://127.0.0.1:{Ports.Free()}", isHand: false, chunks, records).Count);
    }

    [Theory]
    [InlineData("<REC CS=\"7\" USER=\"Qq99\" />")]
    [InlineData("<REC USER = \"{\"q\":\"Qq99 > q\"}\" />")]
    [InlineData("<ACK ID=\"USER_DATA\"DUR=\"1\" VALUE=\"Qq99\" />")]
    public void AnotherProgramsMarkerIsBlankedWhereverTheReadsEnd(string element)
    {
        const string next = "<REC BPOGV=\"1\" />";
        for (var size = 1; size < element.Length; size++)
        {
            var capture = new TrafficCapture(new VirtualClock());
            Array.ForEach([.. Encoding.ASCII.GetBytes(element + next).Chunk(size)], piece => capture.Add("gazepoint", piece));
            var kept = Encoding.ASCII.GetString([.. capture.Scrubbed().SelectMany(chunk => chunk.Bytes)]);
            Assert.DoesNotMatch("[Qq9]", kept);
            Assert.EndsWith($"\" />{next}", kept);
        }
    }

    [Fact]
    public void ACaptureIsNeitherBegunOnABadPathNorReplacedByNothing()
    {
        string[] doctor = ["doctor", "--data", folder["data"], "--tracker", $"gazepoint://127.0.0.1:{Ports.Free()}", "--capture"];
        Cli.Run([.. doctor, folder.Path, "--seconds", "80000"]).WasRefused("no file's name");
        Assert.Contains("was not written", Cli.Run([.. doctor, folder.Write("raw", "earlier"), "--seconds", "0.1"]).Error);
        Assert.Equal("earlier", File.ReadAllText(folder["raw"]));
    }

    [Theory]
    [InlineData("time,x,y", "no capture")]
    [InlineData("{\"format\":\"screening-kiosk-capture\",\"version\":2}", "no capture")]
    [InlineData("{\"format\":\"screening-kiosk-capture\",\"version\":1}\n{\"device\":\"gaze", "line 2")]
    [InlineData("{\"format\":\"screening-kiosk-capture\",\"version\":1}\n", "holds nothing")]
    public void ABadCaptureIsRefusedWithItsCause(string text, string cause)
    {
        File.WriteAllText(folder["raw"], text);
        Cli.Run("simulate", "--replay", folder["raw"], "--tracker", $"gazepoint://127.0.0.1:{Ports.Free()}", "--seconds", "0")
            .WasRefused(cause);
    }

    private static List<Sample> Replay(string address, bool isHand, List<TrafficChunk> chunks, int expected)
    {
        var clock = new HostClock();
        using var wire = WireFactory.Replay(new DeviceAddress(address), chunks);
        using var devices = new DeviceSet(
            isHand ? "none" : address,
            isHand ? address : "pointer",
            clock,
            ViewingGeometry.Reference
        );
        var source = (DeviceSource)devices.Hand ?? devices.Tracker;
        devices.Start();
        Wait.Until(() => !address.StartsWith("kinarm", StringComparison.Ordinal) || IsListening(address), "the port");
        for (var endMs = clock.NowMs + 20_000; source.Counts.Samples < expected && clock.NowMs < endMs; Thread.Sleep(1))
        {
            wire.Step(clock.NowMs, [], []);
        }

        var samples = new List<Sample>();
        source.Drain(double.PositiveInfinity, samples);
        return samples;
    }

    private static bool IsListening(string address) =>
        System
            .Net.NetworkInformation.IPGlobalProperties.GetIPGlobalProperties()
            .GetActiveUdpListeners()
            .Contains(new DeviceAddress(address).EndPoint());
}
