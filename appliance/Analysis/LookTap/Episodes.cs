using ScreeningKiosk.Analysis.TrailMaking;
using ScreeningKiosk.Tasks.LookTap;

namespace ScreeningKiosk.Analysis.LookTap;

/// <summary>Looking episodes and their three kinds, as Epelboim et al. 1995 define them.</summary>
internal static class Episodes
{
    private const double NearPitches = 2;

    /// <summary>Runs of fixations within two grid spaces of a target, and nearer to it than to any other or to home.</summary>
    public static List<Episode> Find(
        IEnumerable<Fixation> fixations,
        PointMm[] targets,
        ViewingGeometry geometry,
        double fromMs,
        double toMs
    )
    {
        PointMm[] places = [.. targets, LookTapDesign.Home(geometry)];
        var episodes = new List<Episode>();
        int previous = -1;
        foreach (Fixation fixation in fixations.Where(fixation => fixation.StartMs > fromMs && fixation.StartMs < toMs))
        {
            (int nearest, PointMm place) = places.Index().MinBy(each => each.Item.DistanceTo(fixation.Position));
            int target =
                nearest < targets.Length && place.DistanceTo(fixation.Position) <= NearPitches * LookTapDesign.PitchMm(geometry)
                    ? nearest
                    : -1;
            double errorDeg = Math.Round(geometry.AngleDeg(place, fixation.Position), 2);
            double endMs = Math.Round(Math.Min(toMs, fixation.EndMs) - fromMs);
            if (target >= 0 && target == previous)
            {
                episodes[^1] = episodes[^1] with
                {
                    ToMs = endMs,
                    ErrorDeg = errorDeg,
                    Corrected = episodes[^1].Corrected || errorDeg < episodes[^1].ErrorDeg,
                };
            }
            else if (target >= 0)
            {
                episodes.Add(new Episode(target, Math.Round(fixation.StartMs - fromMs), endMs, errorDeg, Corrected: false));
            }

            previous = target;
        }

        return episodes;
    }

    /// <summary>A tap claims the last episode on its target that began before it, and after the tap before last.</summary>
    public static Episode[] ByTaps(List<Episode> episodes, Tap[] taps)
    {
        Episode[] sorted = [.. episodes];
        foreach ((int index, Tap tap) in taps.Index())
        {
            double afterMs = index >= 2 ? taps[index - 2].TimeMs : 0;
            if (
                Array.FindLastIndex(sorted, episode =>
                    episode.Target == tap.Target && episode.FromMs < tap.TimeMs && episode.ToMs > afterMs
                )
                is >= 0
                    and var found
            )
            {
                sorted[found] = sorted[found] with { Kind = tap.InTurn ? EpisodeKind.Sequence : EpisodeKind.Error };
            }
        }

        return sorted;
    }

    /// <summary>Without taps, the first look at the target whose turn it is; in a chosen order, the first look at each.</summary>
    public static Episode[] ByOrder(List<Episode> episodes, TargetOrder order)
    {
        var done = new HashSet<int>();
        return
        [
            .. episodes.Select(episode =>
                (order == TargetOrder.Chosen || episode.Target == done.Count) && done.Add(episode.Target)
                    ? episode with
                    {
                        Kind = EpisodeKind.Sequence,
                    }
                    : episode
            ),
        ];
    }

    /// <summary>A tap is in turn if its target is new and, in a given order, the lowest not yet tapped.</summary>
    public static Tap[] Judge(IEnumerable<(int Target, double TimeMs)> taps, TargetOrder order)
    {
        var done = new HashSet<int>();
        return
        [
            .. taps.Select(tap => new Tap(
                tap.Target,
                tap.TimeMs,
                (order == TargetOrder.Chosen || Enumerable.Range(0, tap.Target).All(done.Contains)) & done.Add(tap.Target)
            )),
        ];
    }
}
