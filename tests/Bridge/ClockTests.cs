using CsCheck;
using MathNet.Numerics.Distributions;
using ScreeningKiosk.Bridge;

namespace ScreeningKiosk.Tests.Bridge;

public class ClockTests
{
    /// <summary>The largest error after the first second, with 0.2 ms of delay, 2 ms of jitter and a 300 ms stall every 20 s.</summary>
    private static double WorstErrorMs(
        double rateHz,
        double seconds,
        Func<double, double> deviceClock,
        Func<double, bool> excused = null
    )
    {
        var (map, random, arrivalMs, worstMs) = (new ClockMap(), Seeds.Random(1), 0.0, 0.0);
        for (var takenMs = 0.0; takenMs < 1000 * seconds; takenMs += 1000 / rateHz)
        {
            var stallMs = Math.Max(0, takenMs % 20_000 > 19_700 ? 20_000 - takenMs % 20_000 : 0);
            arrivalMs = Math.Max(arrivalMs, takenMs + 0.2 + stallMs + Exponential.Sample(random, 0.5));
            var errorMs = Math.Abs(map.ToHostMs(deviceClock(takenMs), arrivalMs) - takenMs);
            worstMs = takenMs < 1000 || excused?.Invoke(takenMs) == true ? worstMs : Math.Max(worstMs, errorMs);
        }

        return worstMs;
    }

    [Theory]
    [InlineData(60, 200)]
    [InlineData(60, -200)]
    [InlineData(500, 200)]
    [InlineData(500, -200)]
    public void TenMinutesOfDriftAndJitterLeaveUnderTwoMilliseconds(double rateHz, double ppm)
    {
        var worstMs = WorstErrorMs(rateHz, 600, hostMs => 5e8 + hostMs * (1 + ppm * 1e-6));
        Figures.Print($"clock at {rateHz} Hz, {ppm} ppm: worst {worstMs:0.00} ms");
        Assert.InRange(worstMs, 0, 2);
    }

    [Theory]
    [InlineData(-9000, 100)]
    [InlineData(3_600_000, 100)]
    [InlineData(-60, 1200)]
    public void AJumpOfTheDevicesClockIsFollowed(double jumpMs, double settleMs) =>
        Assert.InRange(
            WorstErrorMs(
                500,
                18,
                hostMs => hostMs + (hostMs > 10_000 ? jumpMs : 0),
                hostMs => hostMs > 10_000 && hostMs < 10_000 + settleMs
            ),
            0,
            2
        );

    [Fact]
    public void ACountGoesOnAcrossItsWrap()
    {
        var count = new Unwrapper();
        Assert.Equal(
            [4_294_967_295, 4_294_967_297, 4_294_967_296],
            new uint[] { uint.MaxValue, 1, 0 }
                .Select(count.Unwrap)
                .ToArray()
        );
    }

    /// <summary>pupil-labs/pupil issue 665: stamps run backwards.</summary>
    [Fact]
    public void SamplesOutOfOrderAreSortedAndRepeatsDropped()
    {
        var intake = (Intake)Intakes.Context().Gaze;
        foreach (
            var (deviceMs, arrivalMs) in new[] { (0, 0), (10, 10), (30, 30), (20, 31), (30, 32), (40, 40), (10, 41), (50, 50) }
        )
        {
            intake.Add(deviceMs, 1000 + arrivalMs, new PointMm(deviceMs, 0));
        }

        Assert.Equal([0, 10, 20, 30, 40, 50], intake.All().Select(sample => sample.XMm));
        Assert.Equal(2, intake.Counts(1070).Rejected);
    }

    /// <summary>PyGaze issue 173: samples stamped when handled, not when taken.</summary>
    [Fact]
    public void ASampleThatArrivesLateKeepsTheTimeItWasTaken()
    {
        var intake = (Intake)Intakes.Context().Gaze;
        Array.ForEach([(0, 1000), (10, 1040), (20, 1040), (30, 1040)], ((double DeviceMs, double ArrivalMs) s) =>
            intake.Add(s.DeviceMs, s.ArrivalMs, default(PointMm))
        );
        Assert.Equal([1000, 1010, 1020, 1030], intake.All().Select(sample => sample.TimeMs));
    }

    /// <summary>Titta issue 84: lost tracking shows as gaps in time.</summary>
    [Fact]
    public void AGapInTimeCountsAsLoss()
    {
        var intake = (Intake)Intakes.Context().Gaze;
        foreach (var step in Enumerable.Range(0, 100).Where(step => step is < 40 or >= 65))
        {
            intake.Add(10 * step, 10 * step, default(PointMm));
        }

        Assert.Equal((0.25, 100), (intake.Counts(990).LostShare, intake.Counts(990).RateHz));
    }

    [Fact]
    public void AHoleInTheHandsSamplesIsMarkedSoThatItIsNoDwell()
    {
        var intake = (Intake)Intakes.Context().Hand;
        Array.ForEach([0, 1, 2, 300], timeMs => intake.Add(timeMs, timeMs, default(PointMm)));
        Assert.Equal([false, false, false, true, false], intake.All().Select(sample => sample.IsLost));
    }

    [Fact]
    public void OverflowIsCounted()
    {
        var intake = (Intake)Intakes.Context().Gaze;
        for (var i = 0; i < 2 * Intake.Capacity; i++)
        {
            intake.Add(i, i, default(PointMm));
        }

        var kept = intake.All();
        Assert.Equal((2 * Intake.Capacity, 2 * Intake.Capacity - 1), (kept.Count + intake.Counts(0).Overflowed, kept[^1].TimeMs));
    }

    [Fact]
    public void WhateverTheDeviceSaysTimeRisesAndEverySampleIsAccountedFor() =>
        Gen.Select(Gen.Frequency((8, Gen.Double[-3, 6]), (1, Gen.Double[-500, 500]), (1, Gen.Double)), Gen.Double[0, 5], Gen.Bool)
            .Array[1, 200]
            .ForAll(steps =>
            {
                var (intake, samples, deviceMs, hostMs) = (Intakes.Context().Gaze, new List<Sample>(), 0.0, 0.0);
                foreach (var (deviceStep, hostStep, fetch) in steps)
                {
                    intake.Add(deviceMs + deviceStep, hostMs += hostStep, default(PointMm));
                    deviceMs += Math.Abs(deviceStep) < 1000 ? deviceStep : 0;
                    samples.AddRange(fetch ? intake.All() : []);
                }

                samples.AddRange(intake.All());
                Assert.All(samples.Zip(samples.Skip(1)), pair =>
                    Assert.True(pair.First.TimeMs < pair.Second.TimeMs && pair.Second.TimeMs < hostMs + 1)
                );
                Assert.Equal(steps.Length, samples.Count + ((Intake)intake).Counts(0).Rejected);
            });
}
