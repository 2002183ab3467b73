using System.Numerics;

namespace ScreeningKiosk.Analysis.Gaze.Precise;

/// <summary>The lid drags the measured gaze for a while on both sides of a blink. That time is lost too.</summary>
internal sealed class Blinks(GazeTrace trace, EyeMotion motion, Tuning tuning, GazeLabel[] labels)
{
    private const double CalmMs = 40;

    // A lid is slower to open than to close.
    private const double LongestClosingMs = 150;
    private const double LongestOpeningMs = 400;
    private const double ShortestGlimpseMs = 100;

    /// <summary>Marks the lid's share of a stretch as lost, and gives what remains.</summary>
    public Stretch Trim(Stretch stretch)
    {
        int calm = Math.Max(2, trace.SamplesIn(CalmMs));
        (int start, int end) = stretch;
        for (
            int limit = start + trace.SamplesIn(LongestOpeningMs);
            stretch.Start > 0 && start < Math.Min(limit, end) && !IsCalm(start, start + calm, stretch);

        )
        {
            start++;
        }

        for (
            int limit = end - trace.SamplesIn(LongestClosingMs);
            stretch.End < trace.Count && end > Math.Max(limit, start) && !IsCalm(end - 1, end - 1 - calm, stretch);

        )
        {
            end--;
        }

        // A glimpse between two losses is the middle of a blink.
        bool isGlimpse = stretch.Start > 0 && stretch.End < trace.Count && (end - start) * trace.IntervalMs < ShortestGlimpseMs;
        end = isGlimpse ? start : end;
        labels.AsSpan(start..end).Fill(GazeLabel.Fixation);
        return new Stretch(start, end);
    }

    private bool IsCalm(int from, int to, Stretch stretch)
    {
        if (to < stretch.Start || to >= stretch.End)
        {
            return false;
        }

        double limitDeg = Math.Max(tuning.LidDegS, motion.NoiseDegS(from)) * Math.Abs(to - from) * trace.IntervalMs / 1000;
        for (int i = from; i != to; )
        {
            i += Math.Sign(to - from);
            if (Vector2.Distance(motion.Deg[i], motion.Deg[from]) > limitDeg)
            {
                return false;
            }
        }

        return true;
    }
}
