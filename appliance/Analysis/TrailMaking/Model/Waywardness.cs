using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Analysis.TrailMaking.Model;

/// <summary>
/// One way in which a person's looks may depart from the model. A lapse goes to any other target. A re-reading goes back to
/// a target just seen, however well it is remembered. The fit sums over all of these. The values are ours.
/// </summary>
internal sealed class Waywardness
{
    public const int OtherTargets = TrailParts.TargetCount - 1;

    /// <summary>Looks are alike if they were one of as many allowed, and as recently seen.</summary>
    public const int KindsOfLook = LagClasses * (OtherTargets + 1);

    private const int LagClasses = 3;
    private const int FarLag = 4;

    // Half of all people, beforehand, do not re-read.
    private const double RereaderShare = 0.5;

    private static readonly double[] Lapses = [0.01, 0.025, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.65];
    private static readonly double[] Rereadings = [0.06, 0.12, 0.2];

    private readonly double[] logChances = new double[KindsOfLook];
    private readonly double logPrior;

    /// <param name="longestLag">A re-reading goes back 2 looks, or evenly up to this many.</param>
    private Waywardness(double lapse, double rereading, int longestLag, double prior)
    {
        Lapse = lapse;
        Rereading = rereading;
        logPrior = Math.Log(prior / Lapses.Length);
        for (int kind = 0; kind < KindsOfLook; kind++)
        {
            (int allowed, int lagClass) = Math.DivRem(kind, LagClasses);
            bool mayBeReread = lagClass == 1 || (lagClass == 2 && longestLag == FarLag);
            double chance = lapse / OtherTargets;
            chance += allowed == 0 ? 0 : (1 - lapse - rereading) / allowed;
            chance += mayBeReread ? rereading / (longestLag - 1) : 0;
            logChances[kind] = Math.Log(chance);
        }
    }

    public static IReadOnlyList<Waywardness> All { get; } =
    [
        .. Lapses.Select(lapse => new Waywardness(lapse, 0, 2, 1 - RereaderShare)),
        .. from lapse in Lapses
        from rereading in Rereadings
        from longestLag in new[] { 2, FarLag }
        select new Waywardness(lapse, rereading, longestLag, RereaderShare / (2 * Rereadings.Length)),
    ];

    /// <summary>For each kind of look, its log probability under each of <see cref="All"/>.</summary>
    public static double[][] LogChancesByKind { get; } =
    [.. Enumerable.Range(0, KindsOfLook).Select(kind => All.Select(each => each.logChances[kind]).ToArray())];

    public static double[] LogPriors { get; } = [.. All.Select(each => each.logPrior)];

    public double Lapse { get; }

    public double Rereading { get; }

    /// <param name="allowed">How many targets the look was one of; 0 if the model does not allow it.</param>
    public static int KindOf(int allowed, int lag) =>
        LagClasses * allowed
        + lag switch
        {
            2 => 1,
            > 2 and <= FarLag => 2,
            _ => 0,
        };
}
