using ScreeningKiosk.Bridge;
using ScreeningKiosk.Simulator.Wires;
using ScreeningKiosk.Tests.EndToEnd;

namespace ScreeningKiosk.Tests.Bridge;

/// <summary>What every driver must do, in fair weather and through each fault.</summary>
[Collection(nameof(RealTime))]
public class DriverContractTests
{
    public static readonly TheoryData<string> Drivers = [.. Bench.Drivers];

    [Theory]
    [MemberData(nameof(Drivers))]
    [Trait("Speed", "Slow")]
    public void DeliversOrderedSamplesInMillimetresOnTheHostsClock(string driver)
    {
        using var bench = new Bench(driver).Connect().Streaming();
        var fromMs = bench.Clock.NowMs;
        bench.FirstAfter(fromMs + 600);
        AssertSound(bench, fromMs);
        Assert.Equal(new DeviceStatus(DeviceState.Streaming, null, 0), bench.Device.Status);
        Assert.Equal(0, bench.Source.Counts.Overflowed + bench.Source.Counts.Invalid);
        if (driver != "haply")
        {
            // A stall of the host bunches arrivals, which the mean needs a moment to outweigh.
            var rateHz = bench.IsHand ? 1000 : 500;
            Wait.Until(() => Math.Abs(bench.Source.Counts.RateHz.Value - rateHz) <= 30, $"a rate within 30 of {rateHz} Hz");
            Assert.Equal(0, bench.Source.Counts.Rejected);
        }

        if (!bench.IsHand)
        {
            bench.LooksAway = true;
            Wait.Until(() => bench.Source.Counts.Invalid > 500, "a second of looking away");
            Assert.Null(bench.Source.Fault(bench.Clock.NowMs));
            Assert.Equal(0, bench.Device.Status.Reconnects);
        }
    }

    /// <summary>A vendor's library checks its own wire, so bad bytes apply only where we read the wire ourselves.</summary>
    [Theory]
    [MemberData(nameof(Drivers))]
    [Trait("Speed", "Slow")]
    public async Task SurvivesEveryFaultThatApplies(string driver)
    {
        var (readsWire, hasClock) = (
            driver.Split(' ')[0] is "gazepoint" or "kinarm" or "haply",
            driver is not ("kinarm" or "haply")
        );
        var faults = Enum.GetValues<Fault>()
            .Where(fault =>
                fault switch
                {
                    Fault.Garbage or Fault.Split or Fault.EndlessLine => readsWire,
                    Fault.ClockReset or Fault.Drift => hasClock,
                    _ => true,
                }
            );
        var outcomes = await Task.WhenAll(
            faults.Select(fault => Task.Factory.StartNew(() => Endure(driver, fault), TaskCreationOptions.LongRunning))
        );
        Figures.Print(
            $"{driver}: {outcomes.Length} faults, back within {outcomes.Max(o => o.BackMs):0} ms, clock error {outcomes.Max(o => o.ErrorMs):0.00} ms"
        );
    }

    /// <summary><see cref="Fault.None"/> stands for a device that is absent at the start.</summary>
    private static (double BackMs, double ErrorMs) Endure(string driver, Fault fault)
    {
        using var bench = new Bench(driver, fault == Fault.None ? Fault.HangUp : Fault.None).Connect();
        if (fault != Fault.None)
        {
            bench.Streaming().Wire.Fault = fault;
        }

        var struckMs = bench.Clock.NowMs;
        Thread.Sleep(2000);
        if (fault is Fault.None or Fault.HangUp)
        {
            Assert.NotNull(bench.Source.Fault(bench.Clock.NowMs));
        }
        else if (fault is Fault.ClockReset or Fault.Drift || (driver == "gazepoint" && fault is Fault.Split or Fault.Merge))
        {
            Assert.Equal((0, 0), (bench.Device.Status.Reconnects, bench.Source.Counts.Invalid));
            AssertSound(bench, struckMs + 500);
        }

        bench.Wire.Fault = Fault.None;
        var returnedMs = bench.Clock.NowMs;
        var backMs = bench.FirstAfter(returnedMs).TimeMs - returnedMs;
        Assert.True(backMs < 2000, $"{fault}: back after {backMs} ms");
        bench.FirstAfter(returnedMs + backMs + 600);
        return (backMs, AssertSound(bench, returnedMs + backMs + 100));
    }

    /// <summary>The median stands for the clock's error, since a busy machine delays single samples of a device that has no clock.</summary>
    private static double AssertSound(Bench bench, double fromMs)
    {
        var samples = bench.Samples;
        Assert.DoesNotContain(samples.Zip(samples.Skip(1)), pair => pair.Second.TimeMs <= pair.First.TimeMs);
        Assert.DoesNotContain(samples, sample =>
            !sample.IsLost && (Math.Abs(sample.YMm - Bench.YMm) > 0.1 || Math.Abs(sample.XMm) > 100.1)
        );
        double[] errors =
        [
            .. samples
                .Where(sample => sample.TimeMs > fromMs && !sample.IsLost)
                .Select(sample => Math.Abs(Bench.ClockErrorMs(sample)))
                .Order(),
        ];
        Assert.True(errors[errors.Length / 2] < 2, $"{bench.Wire.Fault}: clock error {errors[errors.Length / 2]} ms");
        return errors[errors.Length / 2];
    }
}
