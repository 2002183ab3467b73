namespace ScreeningKiosk.Analysis.Gaze;

/// <summary>What became of the time in some windows of a recording. The shares are of all that time.</summary>
/// <param name="UnlabelledShare">Tracked, but neither a fixation nor a saccade.</param>
/// <param name="QuickPhases">Beats of a jerk nystagmus, which are counted as parts of fixations.</param>
internal sealed record GazeTime(double LostShare, double UnlabelledShare, int QuickPhases)
{
    /// <summary>No event of the eye can be seen in this share.</summary>
    public double UnseenShare => LostShare + UnlabelledShare;

    public bool ShowsNystagmus => QuickPhases > 0;

    /// <param name="samples">Time before the first or after the last counts as lost.</param>
    public static GazeTime Of(List<GazeEvent> events, Sample[] samples, IReadOnlyList<(double FromMs, double ToMs)> windows)
    {
        double Within(double fromMs, double toMs)
        {
            double sumMs = 0;
            for (int i = 0; i < windows.Count; i++)
            {
                sumMs += Math.Max(0, Math.Min(toMs, windows[i].ToMs) - Math.Max(fromMs, windows[i].FromMs));
            }

            return sumMs;
        }

        double totalMs = Within(double.NegativeInfinity, double.PositiveInfinity);
        if (totalMs <= 0)
        {
            return new GazeTime(1, 0, 0);
        }

        double trackedMs = samples.Length == 0 ? 0 : Within(samples[0].TimeMs, samples[^1].TimeMs);
        double labelledMs = 0;
        int quickPhases = 0;
        foreach (GazeEvent found in events)
        {
            double sharedMs = Within(found.StartMs, found.EndMs);
            if (found.Type == GazeLabel.Lost)
            {
                trackedMs -= sharedMs;
            }
            else if (sharedMs > 0)
            {
                labelledMs += sharedMs;
                quickPhases += found.QuickPhases;
            }
        }

        return new GazeTime(
            Math.Clamp(1 - trackedMs / totalMs, 0, 1),
            Math.Clamp((trackedMs - labelledMs) / totalMs, 0, 1),
            quickPhases
        );
    }
}
