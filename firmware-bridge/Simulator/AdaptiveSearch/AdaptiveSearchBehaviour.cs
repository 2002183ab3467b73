namespace ScreeningKiosk.Simulator.AdaptiveSearch;

/// <summary>The virtual patient finds the odd item after a time that depends on its place and on how alike the others are.</summary>
internal static class AdaptiveSearchBehaviour
{
    // Ours, all. The last three are how this patient gauges the display, and need match the task's only roughly.
    private const double GlanceMs = 8;
    private const double LookMs = 220;
    private const double HalfWidthMm = 204;
    private const double HalfHeightMm = 120;
    private const double SmallestDifference = 0.18;

    public static IEnumerable<double> Perform(Body body, Trial trial, Func<IReadOnlyList<SceneItem>> see)
    {
        while (trial.Response != Response.Outside)
        {
            yield return body.NowMs + GlanceMs;
            IEnumerable<double> act = see() switch
            {
                [{ Look: ItemLook.Cross }] => GoTo(body, trial, default, () => see().Count == 1),
                { Count: > 2 } items => Search(body, trial, [.. items], () => see().Count > 2),
                _ => [],
            };
            foreach (double untilMs in act)
            {
                yield return untilMs;
            }
        }
    }

    /// <summary>Stays for a while, and then lets the caller aim again.</summary>
    private static IEnumerable<double> GoTo(Body body, Trial trial, PointMm place, Func<bool> isStillThere)
    {
        yield return body.LookAt(place);
        yield return trial.Response == Response.Gaze ? body.NowMs : body.ReachTo(place, body.NowMs);
        for (double untilMs = body.NowMs + 4 * LookMs; body.NowMs < untilMs && isStillThere(); )
        {
            yield return body.NowMs + GlanceMs;
        }
    }

    private static IEnumerable<double> Search(Body body, Trial trial, SceneItem[] items, Func<bool> isStillThere)
    {
        SceneItem odd = items.GroupBy(item => (item.Difference, item.Picture)).MinBy(same => same.Count())!.First();
        SceneItem[] others = Array.FindAll(items, item => item != odd);
        double likeness = others[0].Difference > 0 ? 2 * Math.Log(others[0].Difference, SmallestDifference) - 1 : 0;
        double findMs =
            body.NowMs
            + body.Profile.HardRegion.SearchMs([odd.Centre.X / HalfWidthMm, odd.Centre.Y / HalfHeightMm, likeness], body.Choices);
        while (findMs - body.NowMs > LookMs && isStillThere())
        {
            double nextMs = body.NowMs + LookMs;
            body.LookAt(others[body.Choices.Next(others.Length)].Centre);
            yield return nextMs;
        }

        yield return isStillThere() ? findMs : body.NowMs;
        while (isStillThere())
        {
            foreach (double untilMs in GoTo(body, trial, odd.Centre, isStillThere))
            {
                yield return untilMs;
            }
        }
    }
}
