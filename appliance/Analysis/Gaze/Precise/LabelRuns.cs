namespace ScreeningKiosk.Analysis.Gaze.Precise;

internal static class LabelRuns
{
    /// <summary>Each unbroken run of one label. The caller may relabel the run that it has just been given.</summary>
    public static IEnumerable<Stretch> Runs(this GazeLabel[] labels, GazeLabel label, Stretch within)
    {
        int end = within.Start;
        while (labels.AsSpan(end..within.End).IndexOf(label) is >= 0 and var skipped)
        {
            int start = end + skipped;
            int length = labels.AsSpan(start..within.End).IndexOfAnyExcept(label);
            end = length < 0 ? within.End : start + length;
            yield return new Stretch(start, end);
        }
    }

    public static void Set(this GazeLabel[] labels, int start, int end, GazeLabel label) => labels.AsSpan(start..end).Fill(label);
}
