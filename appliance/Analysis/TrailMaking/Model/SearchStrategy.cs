using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Analysis.TrailMaking.Model;

/// <summary>The three parameters of the search model (Singh et al. 2017).</summary>
/// <param name="Ts">Topographic span: how many targets are searched.</param>
/// <param name="Wm">Working memory: how many recently fixated targets are remembered.</param>
/// <param name="Pp">Peripheral processing: 1 if targets already joined by the trail are left out.</param>
internal readonly record struct SearchStrategy(int Ts, int Wm, int Pp)
{
    public const int WidestSpan = 24;
    public const int LargestMemory = 8;

    /// <summary>All 432, simplest first.</summary>
    public static IReadOnlyList<SearchStrategy> All { get; } =
    [
        .. from ts in Enumerable.Range(1, WidestSpan)
        from wm in Enumerable.Range(0, LargestMemory + 1)
        from pp in Enumerable.Range(0, 2)
        select new SearchStrategy(ts, wm, pp),
    ];

    /// <summary>The place in <see cref="All"/>.</summary>
    public int Index => ((Ts - 1) * (LargestMemory + 1) + Wm) * 2 + Pp;

    /// <summary>The targets searched with the hand on <paramref name="hand"/>, as a bit for each index from 0.</summary>
    public uint Span(int hand)
    {
        uint span = 0;
        int size = 0;
        for (int distance = 1; distance < TrailParts.TargetCount; distance++)
        {
            // Forward first, because ties go forward.
            foreach (int target in (ReadOnlySpan<int>)[hand + distance, Pp == 1 ? -1 : hand - distance])
            {
                if (target is >= 0 and < TrailParts.TargetCount && size++ < Ts)
                {
                    span |= 1u << target;
                }
            }
        }

        return span;
    }
}
