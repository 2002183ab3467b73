using ScreeningKiosk.Analysis.Calibration;
using ScreeningKiosk.Bridge.Haply;
using ScreeningKiosk.Tasks.Calibration;

namespace ScreeningKiosk.Tests.Bridge;

[Collection(nameof(EndToEnd.RealTime))]
public class HaplyModelTests
{
    private static readonly ViewingGeometry Screen = ViewingGeometry.Reference;

    public static MatrixTheoryData<string, string> Pairs => new(["1", "2", "3"], ["1", "2", "3"]);

    [Theory]
    [InlineData("2")]
    [InlineData("3")]
    public void EachPresetReadsItsOwnMachine(string model)
    {
        using var bench = new Bench("haply", variant: int.Parse(model)).Connect().Streaming();
        Assert.Equal(Bench.YMm, bench.FirstAfter(bench.Clock.NowMs).YMm, 0.1);
    }

    [Fact]
    public void AnOptionOverridesItsPreset() =>
        Assert.Equal(
            HaplyModel.ByName["3"] with
            {
                CountsPerTurn = 4096,
            },
            HaplyModel.From(new DeviceAddress("haply://x?model=3&counts=4096"))
        );

    /// <summary>A hand puts the handle up to 1 mm off each place.</summary>
    [Theory]
    [MemberData(nameof(Pairs))]
    public void AlignmentNamesTheRealModelOnlyIfItIsNotTheOneSetUp(string real, string setUp)
    {
        var (machine, assumed) = (HaplyModel.ByName[real], HaplyModel.ByName[setUp]);
        var points = DotTour.Points(5, Screen, 0.25);
        for (var seed = 0; seed < 20; seed++)
        {
            var random = Seeds.Random(seed);
            PointMm Slip() => new PointMm(random.NextDouble() - 0.5, random.NextDouble() - 0.5) * 8;
            var angles = points.Select(point => machine.AnglesAs(assumed, AnglesAt(machine, point + Slip()))).ToArray();
            var held = angles.Zip(points, (pair, point) => (assumed.Place(pair, Screen.WidthMm).Value, point)).ToArray();
            var places = angles
                .Select(pair =>
                    HaplyModel.ByName.ToDictionary(
                        each => each.Key,
                        each => each.Value.Place(assumed.AnglesAs(each.Value, pair), Screen.WidthMm)
                    )
                )
                .ToArray();
            Assert.Equal(real == setUp ? null : real, HandAlignment.BetterModel(held, places, Screen));
            Assert.True(real != setUp || HandAlignment.Fit(held, Screen) is not null);
        }
    }

    [Theory]
    [InlineData(1, 0.6)]
    [InlineData(0.25, 0)]
    public void AMappingThatShearsOrFlattensIsRefused(double yScale, double shear) =>
        Assert.Null(
            HandAlignment.Fit(
                [
                    .. DotTour
                        .Points(5, Screen, 0.25)
                        .Select(point => (new PointMm(point.X + shear * point.Y, yScale * point.Y), point)),
                ],
                Screen
            )
        );

    /// <summary>By walking downhill from elbows that are bent outwards.</summary>
    private static (double, double) AnglesAt(HaplyModel model, PointMm place)
    {
        (double, double) best = model.IsSwapped ? (30, 150) : (150, 30);
        for (var step = 8.0; step > 1e-3; step *= 0.9)
        {
            best = (
                from a in new[] { -step, 0, step }
                from b in new[] { -step, 0, step }
                select (best.Item1 + a, best.Item2 + b)
            ).MinBy(angles => model.Place(angles, Screen.WidthMm)?.DistanceTo(place) ?? double.MaxValue);
        }

        return best;
    }
}
