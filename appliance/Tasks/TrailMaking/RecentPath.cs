namespace ScreeningKiosk.Tasks.TrailMaking;

/// <summary>
/// The last few seconds of the hand, evenly sampled, and whether they end in a rest. A rest is judged against this hand's
/// own speed and shake, so that neither a weak arm nor a tremor seems to stop on its way. All constants are ours.
/// </summary>
internal sealed class RecentPath
{
    public const double TickMs = 10;
    public const double SpanMs = Capacity * TickMs;

    /// <summary>From the middle of a rest; room for 6 mm of tremor.</summary>
    public const double WidestRestMm = 9;

    private const int Capacity = 400;
    private const double NarrowestRestMm = 1.5;
    private const double ShortestRestMs = 150;

    // A rest lasts at least this many times as long as the hand usually takes to cross that much room.
    private const double SlownessFactor = 4;

    // Within a rest the hand drifts by less than this share of its usual speed, and never faster than the limit.
    private const double DriftShare = 0.15;
    private const double FastestDriftMmPerS = 12;
    private const int EndTicks = 5;
    private const int SlowestTremorTicks = 34;

    // The usual speed is the median over the last strides. A stride is longer than any tremor.
    private const double StrideMm = 24;
    private const int Strides = 31;
    private const double FirstGuessMmPerS = 100;

    // Shake is the median bend of the path over a second. Between them the two lags show 3 to 12 Hz.
    private const int ShakeTicks = 100;
    private const int LongLag = 8;
    private const int ShortLag = 5;
    private const double RestMmPerShakeMm = 0.8;

    private readonly PointMm[] ring = new PointMm[Capacity];
    private readonly double[] strideSpeeds = new double[Strides];
    private long added;
    private int count;
    private int strides;
    private PointMm strideStart;

    /// <summary>The hand was lifted or lost. Its usual speed is kept.</summary>
    public void Break() => count = 0;

    public void Add(PointMm position)
    {
        ring[added++ % Capacity] = position;
        count = Math.Min(count + 1, Capacity);
        if (count == 1)
        {
            strideStart = position;
        }
        else if (strideStart.DistanceTo(position) >= StrideMm)
        {
            NoteStride();
            strideStart = position;
        }
    }

    /// <summary>The middle of the rest that the hand is in; null if it is moving.</summary>
    public PointMm? RestingPlace()
    {
        double usualMmPerS = UsualMmPerS();
        double roomMm = Math.Min(WidestRestMm, NarrowestRestMm + RestMmPerShakeMm * Math.Max(Shake(LongLag), Shake(ShortLag)));
        double restMs = Math.Max(ShortestRestMs, 1000 * SlownessFactor * 2 * roomMm / usualMmPerS);
        double driftMmPerS = Math.Min(FastestDriftMmPerS, DriftShare * usualMmPerS);
        int fewest = (int)Math.Min(Capacity - SlowestTremorTicks, Math.Ceiling(restMs / TickMs));

        // A tremor looks like drift, except over whole periods. One of these lengths is such a span.
        for (int ticks = fewest; ticks <= Math.Min(count, fewest + SlowestTremorTicks); ticks++)
        {
            double driftMm = Mean(0, EndTicks).DistanceTo(Mean(ticks - EndTicks, EndTicks));
            if (driftMm <= driftMmPerS * (ticks - EndTicks) * TickMs / 1000 && MiddleIfWithin(roomMm, ticks) is { } middle)
            {
                return middle;
            }
        }

        return null;
    }

    private static double Median(Span<double> values)
    {
        values.Sort();
        return values[values.Length / 2];
    }

    private PointMm Back(int ticks) => ring[(added - 1 - ticks) % Capacity];

    private PointMm Mean(int back, int ticks)
    {
        PointMm sum = default;
        for (int i = back; i < back + ticks; i++)
        {
            sum += Back(i);
        }

        return sum * (1.0 / ticks);
    }

    private PointMm? MiddleIfWithin(double roomMm, int ticks)
    {
        PointMm middle = Mean(0, ticks);
        for (int back = 0; back < ticks; back++)
        {
            if (Back(back).DistanceTo(middle) > roomMm)
            {
                return null;
            }
        }

        return middle;
    }

    /// <summary>Timed backwards from its end, so that a rest before the stride is left out.</summary>
    private void NoteStride()
    {
        const double timedMm = 0.8 * StrideMm;
        int back = 1;
        while (back < count - 1 && Back(back).DistanceTo(Back(0)) < timedMm)
        {
            back++;
        }

        strideSpeeds[strides++ % Strides] = 1000 * timedMm / (back * TickMs);
    }

    private double UsualMmPerS()
    {
        if (strides == 0)
        {
            return FirstGuessMmPerS;
        }

        Span<double> speeds = stackalloc double[Math.Min(strides, Strides)];
        strideSpeeds.AsSpan(0, speeds.Length).CopyTo(speeds);
        return Median(speeds);
    }

    private double Shake(int lag)
    {
        int known = Math.Min(ShakeTicks, count - 2 * lag);
        if (known <= 0)
        {
            return 0;
        }

        Span<double> bends = stackalloc double[known];
        for (int back = 0; back < known; back++)
        {
            bends[back] = (Back(back) + Back(back + 2 * lag)).DistanceTo(Back(back + lag) * 2);
        }

        return Median(bends);
    }
}
