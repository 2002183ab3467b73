namespace ScreeningKiosk.Analysis.TrailMaking;

/// <summary>
/// The total time in three parts. Searching is timed on the eyes alone, so that no arm can change it. Of the rest, the
/// hand is either moving or still.
/// </summary>
internal sealed record TimeSplit(double SearchingS, double DwellingS, double MovingS)
{
    public static TimeSplit Of(Searches searches, HandCourse hand, HandMotion motion)
    {
        double whileSearchingMs = searches.Stretches.Sum(stretch => motion.MovingMs(stretch.FromMs, stretch.ToMs));
        double searchingS = TrailMakingAnalysis.Seconds(searches.SearchingMs);
        double restS = TrailMakingAnalysis.Seconds(hand.DurationMs) - searchingS;
        double movingS = Math.Min(
            restS,
            TrailMakingAnalysis.Seconds(motion.MovingMs(hand.StartMs, hand.EndMs) - whileSearchingMs)
        );
        return new TimeSplit(searchingS, Math.Round(restS - movingS, 3), Math.Round(movingS, 3));
    }
}
