using MathNet.Numerics.Distributions;
using ScreeningKiosk.Analysis;
using ScreeningKiosk.Analysis.Cancellation;
using ScreeningKiosk.Tasks;
using ScreeningKiosk.Tasks.Cancellation;

namespace ScreeningKiosk.Tests.Studies;

/// <summary>
/// The cancellation sheet alone, with no tracker and no other task. The marks are scripted here and share nothing with the
/// virtual patient: there are more routes, and the time between marks has a long tail. Every second patient is mirrored.
/// </summary>
internal static class SheetStudy
{
    public const string Orderly = "Orderly, a third timed out";
    public const string Careful = "Misses none or one";
    public const string Mild = "Misses 4 to 7 on one side and 1 on the other";
    public const string Moderate = "Moderate neglect";
    public const string Severe = "Severe neglect";

    public static readonly string[] Kinds = [Careful, Orderly, Mild, Moderate, Severe];

    private static readonly Func<PointMm[], Random, IEnumerable<PointMm>>[] Routes =
    [
        (bars, _) => bars.OrderBy(bar => bar.X),
        (bars, _) => bars.OrderBy(bar => Math.Floor(bar.X / 76)).ThenByDescending(bar => bar.Y),
        (bars, _) => bars.OrderByDescending(bar => Math.Floor((bar.Y - 14) / 30)).ThenBy(bar => bar.X),
        (bars, _) => bars.OrderBy(bar => bar.X > 0).ThenByDescending(bar => bar.Y),
        (bars, _) => bars.OrderBy(bar => Math.Atan2(bar.Y - 14, -bar.X)),
        Forage,
    ];

    public static SidesRow Run(string kind, int patients) =>
        SidesRow.Of(kind, [.. ParallelEnumerable.Range(1, patients).Select(seed => Sit(kind, seed))]);

    private static (Side?, SessionResults) Sit(string kind, int seed)
    {
        Random random = Seeds.Random(seed, stream: 60 + Array.IndexOf(Kinds, kind));
        Trial trial = CancellationLayout.CreateTrial(
            new ProtocolStep("cancellation", false),
            seed,
            ViewingGeometry.Reference,
            Response.Press
        );
        PointMm[] all = [.. trial.Targets.Where(item => item.Label == "target").Select(item => item.Centre())];
        bool hasNeglect = kind is Moderate or Severe;

        // The script neglects the right, since its routes begin on the left.
        PointMm[] route = [.. Routes[seed / 2 % Routes.Length](Noticed(kind, all, random), random)];
        bool timesOut = kind == Orderly && seed % 3 == 0;
        double meanGapS = timesOut ? 180 / random.Between(14, 33) : random.Between(1, hasNeglect ? 6 : 3.5);
        var marks = new List<(double TimeS, PointMm Bar)>();
        void Mark(PointMm bar) =>
            marks.Add((marks.LastOrDefault().TimeS + meanGapS * LogNormal.Sample(random, -0.125, 0.5), bar));
        foreach ((int index, PointMm bar) in route.Index())
        {
            Mark(bar);
            if (index > 1 && random.Chance(hasNeglect ? 0.2 : 0.03))
            {
                Mark(route[random.Next(index)]);
            }
        }

        // Of those with neglect, a third say that they are done, a third time out, and a third are stopped.
        string ending = "done";
        double endS = marks.LastOrDefault().TimeS + random.Between(2, 10);
        if (hasNeglect && seed % 3 != 0)
        {
            ending = seed % 3 == 1 ? "timed-out" : "stopped";
            endS = seed % 3 == 1 ? 180 : endS + random.Between(30, 60);
            while (seed % 5 < 3 && route.Length > 0 && marks[^1].TimeS < endS)
            {
                Mark(route[random.Next(route.Length)]);
            }
        }

        TaskEvent end = endS >= 180 ? new TaskEvent(180_000, "timed-out") : new TaskEvent(1000 * endS, ending);
        Side neglected = seed % 2 == 0 ? Side.Right : Side.Left;
        return (kind is Careful or Orderly ? null : neglected, Analyze(trial, marks, end, isMirrored: neglected == Side.Left));
    }

    private static SessionResults Analyze(Trial trial, List<(double TimeS, PointMm Bar)> marks, TaskEvent end, bool isMirrored)
    {
        List<PointMm> places = [.. trial.Targets.Select(item => item.Centre())];
        TaskEvent[] events =
        [
            new(0, "shown"),
            .. marks
                .Select(mark => new TaskEvent(1000 * mark.TimeS, "mark", $"item={places.IndexOf(mark.Bar)}"))
                .Where(mark => mark.TimeMs < end.TimeMs),
            end,
        ];
        Trial shown = trial with
        {
            Targets = [.. trial.Targets.Select(item => item with { XMm = isMirrored ? -item.XMm : item.XMm })],
        };
        return new SessionResults(Session: null, [CancellationAnalysis.Analyze(new Recording(shown, null, [], events))]);
    }

    private static PointMm[] Noticed(string kind, PointMm[] all, Random random)
    {
        IEnumerable<PointMm> Any(Func<PointMm, bool> where, int count) =>
            all.Where(where).OrderBy(_ => random.NextDouble()).Take(count);
        PointMm[] Within(double borderMm) =>
            [.. all.Where(bar => bar.X + Normal.Sample(random, 0, 30) < borderMm && random.Chance(0.95))];
        return kind switch
        {
            Careful => [.. all.Except(Any(_ => true, random.Next(2)))],
            Orderly => [.. all.Where(_ => random.Chance(0.96))],
            Mild => [.. all.Except(Any(bar => bar.X > 0, random.Next(4, 8))).Except(Any(bar => bar.X < 0, 1))],
            Moderate => Within(random.Between(0, 110)),
            _ => Within(random.Between(-160, -40)),
        };
    }

    /// <summary>Mostly on to the nearest.</summary>
    private static IEnumerable<PointMm> Forage(PointMm[] bars, Random random)
    {
        List<PointMm> left = [.. bars];
        var at = new PointMm(-220, random.Between(-100, 130));
        while (left.Count > 0)
        {
            at = left.MinBy(bar => at.DistanceTo(bar) * random.Between(1, 1.5));
            left.Remove(at);
            yield return at;
        }
    }
}
