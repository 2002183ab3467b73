namespace ScreeningKiosk.Screens;

/// <summary>
/// When the next frame is due. Frames follow the display while anything goes on. A still screen rests, and is looked at only
/// a few times a second, which is how finished jobs, the devices and the idle lock get their turn.
/// </summary>
internal sealed class FramePace(double frameMs)
{
    public const int RestMs = 100;

    // What a touch sets off mostly shows within the first; a slow animation takes its next step within the second.
    private const double AfterInputMs = 500;
    private const double AfterChangeMs = 100;

    private double beganMs;
    private double swapMs = double.NegativeInfinity;
    private double busyUntilMs;
    private bool wasTimed;

    /// <summary>The next frame may wait for an event, for up to <see cref="RestMs"/>.</summary>
    public bool IsResting => swapMs >= busyUntilMs;

    /// <returns>When this frame is expected on the display.</returns>
    public double Begin(double nowMs)
    {
        beganMs = nowMs;
        return Math.Max(nowMs, swapMs + frameMs);
    }

    /// <param name="isTimed">The frame belongs to a task or a calibration.</param>
    /// <returns>How many frames were missed before this one. A rest before a task's first frame is no miss.</returns>
    public int End(double shownMs, bool isTimed, bool hadInput, bool hasChanged)
    {
        double sinceMs = shownMs - (wasTimed ? swapMs : beganMs);
        swapMs = shownMs;
        wasTimed = isTimed;
        if (hadInput)
        {
            busyUntilMs = shownMs + AfterInputMs;
        }
        else if (isTimed || hasChanged)
        {
            busyUntilMs = Math.Max(busyUntilMs, shownMs + AfterChangeMs);
        }

        return Math.Max(0, (int)Math.Round(sinceMs / frameMs) - 1);
    }

    /// <summary>How long to sleep after a frame that did not wait for the display: it was not swapped, or the driver ignores vsync.</summary>
    public int SpareMs(double nowMs)
    {
        double spareMs = frameMs - (nowMs - beganMs);
        return spareMs > frameMs / 4 ? (int)(spareMs - frameMs / 8) : 0;
    }
}
