using ScreeningKiosk.Screens;

namespace ScreeningKiosk.Tests.Screens;

public sealed class FramePaceTests
{
    private const double FrameMs = 10;

    private readonly FramePace pace = new(FrameMs);

    [Theory]
    [InlineData(false, false, 0)]
    [InlineData(false, true, 100)]
    [InlineData(true, false, 500)]
    public void AScreenRestsSoonAfterItsLastChangeOrInput(bool hadInput, bool hasChanged, double busyMs)
    {
        double nowMs = 1000;
        Frame(nowMs, hadInput: hadInput, hasChanged: hasChanged);
        while (!pace.IsResting)
        {
            nowMs += FrameMs;
            Frame(nowMs);
        }

        Assert.Equal(1000 + busyMs, nowMs);
    }

    [Fact]
    public void AStillTaskNeverRests()
    {
        for (double nowMs = 0; nowMs < 2000; nowMs += FrameMs)
        {
            Assert.Equal(0, Frame(nowMs, isTimed: true));
            Assert.False(pace.IsResting);
        }
    }

    [Fact]
    public void OnlyFramesMissedWithinATaskAreCounted()
    {
        Frame(0);
        Assert.Equal(0, Frame(100, isTimed: true));
        Assert.Equal(2, Frame(130, isTimed: true));
        Frame(140);
        pace.Begin(240);
        Assert.Equal(3, pace.End(280, isTimed: true, hadInput: false, hasChanged: true));
    }

    private int Frame(double nowMs, bool isTimed = false, bool hadInput = false, bool hasChanged = false)
    {
        pace.Begin(nowMs);
        return pace.End(nowMs + 1, isTimed, hadInput, hasChanged);
    }
}
