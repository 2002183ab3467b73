namespace ScreeningKiosk.Tasks;

/// <summary>Finds taps in the hand's samples: a press, or for a robot's handle a rest of <paramref name="dwellMs"/>.</summary>
internal sealed class TapDetector(Response response, double dwellMs)
{
    // Ours: a hand within the first distance is at rest, and it must go the second before it can tap again.
    private const double RestMm = 4;
    private const double ReleaseMm = 12;

    // Ours: a hand with a tremor never rests like that. It gets room for 6 mm either way, and must stay longer.
    private const double ShakingRestMm = 13;
    private const double ShakingReleaseMm = 18;
    private const double ShakingDwellMs = 1100;

    // Ours: a second press this soon is the bounce of a trembling finger.
    private const double BounceMs = 200;

    private Sample anchor = Sample.Lost(0);
    private Sample wideAnchor = Sample.Lost(0);
    private double pathMm;
    private PointMm previous;
    private double releaseMm;
    private Sample? lastTap;

    public bool IsTap(Sample sample)
    {
        bool isTap = response == Response.Dwell ? Dwelt(sample) : sample.Pressed && !(sample.TimeMs - lastTap?.TimeMs < BounceMs);
        if (isTap)
        {
            lastTap = sample;
        }

        return isTap;
    }

    private bool Dwelt(Sample sample)
    {
        Follow(sample);
        if (lastTap?.Position.DistanceTo(sample.Position) > releaseMm)
        {
            lastTap = null;
        }

        if (lastTap is not null)
        {
            return false;
        }

        if (sample.TimeMs - anchor.TimeMs >= dwellMs)
        {
            releaseMm = ReleaseMm;
            return true;
        }

        // A slow hand that merely passes by does not go back and forth.
        releaseMm = ShakingReleaseMm;
        return sample.TimeMs - wideAnchor.TimeMs >= Math.Max(dwellMs, ShakingDwellMs) && pathMm > 2 * ShakingRestMm;
    }

    /// <summary>A lost sample is near nothing, so it starts both rests afresh.</summary>
    private void Follow(Sample sample)
    {
        if (!(sample.Position.DistanceTo(anchor.Position) <= RestMm))
        {
            anchor = sample;
            pathMm += previous.DistanceTo(sample.Position);
            previous = sample.Position;
        }

        if (!(sample.Position.DistanceTo(wideAnchor.Position) <= ShakingRestMm))
        {
            wideAnchor = sample;
            previous = sample.Position;
            pathMm = 0;
        }
    }
}
