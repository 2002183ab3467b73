namespace ScreeningKiosk.Simulator;

/// <summary>What a touch screen makes of a finger: whole pixels while it is down, and nothing while it is in the air.</summary>
internal sealed class TouchGlass
{
    public const double IntervalMs = 1000 / 120.0;

    // Of a 24-inch screen at 1080p.
    private const double PixelMm = 0.2766;

    private PointMm? last;

    public Sample Feel(Sample finger, bool isInAir)
    {
        PointMm? before = last;
        if (isInAir)
        {
            last = null;
            return before is { } place ? new Sample(finger.TimeMs, place, lifted: true) : Sample.Lost(finger.TimeMs);
        }

        last = new PointMm(Math.Round(finger.XMm / PixelMm), Math.Round(finger.YMm / PixelMm)) * PixelMm;
        return new Sample(finger.TimeMs, last.Value) { Pressed = before is null };
    }
}
