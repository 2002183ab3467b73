namespace ScreeningKiosk.Analysis.FieldCheck;

internal enum FieldPattern
{
    /// <summary>The answers cannot carry a verdict.</summary>
    Unusable,

    /// <summary>Lone dots were seen at every place.</summary>
    Whole,

    /// <summary>Hardly any on one side, near or far, and nearly all on the other.</summary>
    HalfLost,

    /// <summary>None in one quadrant.</summary>
    QuarterLost,

    /// <summary>The inner dots were seen on one side, and its outer ones were not.</summary>
    OuterLost,

    /// <summary>Hardly any above the middle, or below it, on both sides.</summary>
    LevelLost,

    /// <summary>The inner dots were seen, and hardly any outer one on either side.</summary>
    RimLost,

    /// <summary>Some were missed, in no clear pattern.</summary>
    Patchy,
}

/// <summary>What a field check's counts amount to. All limits are ours.</summary>
/// <param name="Side">Where dots were missed, if mostly on one side.</param>
internal sealed record FieldReading(FieldPattern Pattern, Side? Side = null, bool Upper = false)
{
    private const double SeenShare = 0.75;
    private const double LostShare = 0.25;
    private const int FewestToFlag = 4;
    private const int FewestOnASide = 3;
    private const int LeastExcessOfMisses = 2;

    public bool IsLoss => Pattern is FieldPattern.HalfLost or FieldPattern.QuarterLost;

    public static FieldReading Of(FieldResult result)
    {
        if (WhyUnusable(result) is not null)
        {
            return new FieldReading(FieldPattern.Unusable);
        }

        Side worse = Enum.GetValues<Side>().MinBy(side => result.On(side).Share());
        Tally bad = result.On(worse);
        Tally good = result.Where(place => place.Side != worse);
        if (bad.Wrong() <= 1 && good.Wrong() <= 1 && result.Places.All(place => place.Dots.Right > 0))
        {
            return new FieldReading(FieldPattern.Whole);
        }

        if (good.Share() < SeenShare)
        {
            Side? side = bad.Share() <= LostShare && good.Share() >= 0.5 ? worse : null;
            return OnBothSides(result) ?? new FieldReading(FieldPattern.Patchy, side);
        }

        if (bad.Shown >= FewestToFlag && bad.Share() <= LostShare)
        {
            return new FieldReading(FieldPattern.HalfLost, worse);
        }

        foreach (bool upper in (bool[])[true, false])
        {
            Tally quadrant = result.Where(place => place.Side == worse && place.YDeg > 0 == upper);
            if (quadrant is { Right: 0, Shown: >= FewestToFlag })
            {
                return new FieldReading(FieldPattern.QuarterLost, worse, upper);
            }
        }

        if (bad.Wrong() - good.Wrong() < LeastExcessOfMisses)
        {
            return new FieldReading(FieldPattern.Patchy);
        }

        Tally inner = result.Where(place => place.Side == worse && !place.Outer);
        if (inner.Share() >= SeenShare && bad.Wrong() - inner.Wrong() >= 2)
        {
            return new FieldReading(FieldPattern.OuterLost, worse);
        }

        return new FieldReading(FieldPattern.Patchy, worse);
    }

    /// <summary>A clause; null if the answers can be used.</summary>
    public static string? WhyUnusable(FieldResult result)
    {
        if (Enum.GetValues<Side>().Any(side => result.On(side).Shown < FewestOnASide) || result.CatchTrials.Shown == 0)
        {
            return $"only {Words.Count(result.Answers - result.GazeAway, "answer")} could be counted";
        }

        if (2 * result.CatchTrials.Wrong() >= result.CatchTrials.Shown)
        {
            return $"a dot was reported in {result.CatchTrials.Wrong()} of {result.CatchTrials.Shown} flashes that had none";
        }

        // One quadrant that was seen throughout shows that the patient was answering.
        bool sawAQuadrant = result
            .Places.GroupBy(place => (place.Side, place.YDeg > 0), place => place.Dots)
            .Any(quadrant => Tally.Sum(quadrant).Right >= FewestOnASide);
        return result.Where(_ => true).Share() <= LostShare && !sawAQuadrant
            ? "hardly any dot was reported, on either side"
            : null;
    }

    /// <summary>By the tracker, or by the specks that only central sight shows.</summary>
    public static bool LookedAtMiddle(FieldResult result) =>
        result.GazeInMiddle >= SeenShare * result.Answers || result.CentreSpecks.Share() >= 0.5;

    /// <summary>
    /// A field defect on this side would not give these answers. Where outer dots were missed, as they also are with central
    /// sparing, that takes a further sign of neglect, and no quadrant that is worse than the other.
    /// </summary>
    /// <param name="missedInside">The search missed targets as near the middle as the inner dots.</param>
    public static bool SpeaksAgainstDefect(FieldResult result, Side side, bool missedInside)
    {
        if (WhyUnusable(result) is not null || !LookedAtMiddle(result))
        {
            return false;
        }

        FieldPlace[] places = [.. result.Places.Where(place => place.Side == side)];
        if (places.All(place => place.Dots.Right > 0) && result.On(side).Wrong() <= 1)
        {
            return true;
        }

        int MissedAt(bool upper) => result.Where(place => place.Side == side && place.YDeg > 0 == upper).Wrong();
        bool sawInner =
            places.All(place => place.Outer || place.Dots.Right > 0)
            && result.Where(place => place.Side == side && !place.Outer).Share() >= SeenShare;
        bool isEven = Math.Abs(MissedAt(upper: true) - MissedAt(upper: false)) <= 2;
        return sawInner && isEven && result.CatchTrials.Wrong() == 0 && (missedInside || ShowsExtinction(result));
    }

    /// <summary>The inner dots were seen alone and two on one side were counted, yet of one on each side only one was.</summary>
    public static bool ShowsExtinction(FieldResult result) =>
        WhyUnusable(result) is null
        && result.PairsOnBothSides is { Shown: >= 2 } pairs
        && pairs.Share() <= LostShare
        && result.PairsOnOneSide.Right > 0
        && result.CatchTrials.Wrong() == 0
        && Enum.GetValues<Side>().All(side => result.Where(place => place.Side == side && !place.Outer).Share() >= SeenShare);

    private static FieldReading? OnBothSides(FieldResult result)
    {
        bool IsLost(Func<FieldPlace, bool> region) =>
            result.Where(region).Share() <= LostShare && result.Where(place => !region(place)).Share() >= SeenShare;

        if (IsLost(place => place.YDeg > 0) || IsLost(place => place.YDeg < 0))
        {
            return new FieldReading(FieldPattern.LevelLost, Upper: IsLost(place => place.YDeg > 0));
        }

        return IsLost(place => place.Outer) ? new FieldReading(FieldPattern.RimLost) : null;
    }
}
