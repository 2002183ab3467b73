using CsCheck;
using ScreeningKiosk.Exchange.Text;

namespace ScreeningKiosk.Tests.Exchange;

public sealed class PlainNumberTests
{
    [Fact]
    public void TheQuickWayGivesTheSameBitsAsTheRuntimesParser() =>
        Gen.Select(Gen.Bool, Gen.String[Gen.Char['0', '9'], 1, 15], Gen.Int[0, 15])
            .ForAll(
                each =>
                {
                    var text = (each.Item1 ? "-" : "") + each.Item2.Insert(Math.Min(each.Item3, each.Item2.Length), ",");
                    Assert.True(PlainNumber.TryRead(text, ',', out var value));
                    Assert.Equal(
                        BitConverter.DoubleToInt64Bits(double.Parse(text.Replace(',', '.'))),
                        BitConverter.DoubleToInt64Bits(value)
                    );
                },
                count: 5000
            );

    [Fact]
    public void AnythingElseIsLeftToTheFullParser() =>
        Assert.All(["", "-", ".", "1,5", "1.2.3", "1e3", " 1", "--1", "1234567890123456"], text =>
            Assert.False(PlainNumber.TryRead(text, '.', out _))
        );
}
