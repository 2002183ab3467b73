namespace ScreeningKiosk.Tasks.TrailMaking;

internal static class TrailParts
{
    public const string A = "tmt-a";
    public const string B = "tmt-b";

    /// <summary>Targets in a part (Reitan 1958, as used by Singh et al. 2017).</summary>
    public const int TargetCount = 25;

    /// <summary>The index of the target under a point, or −1.</summary>
    public static int TargetAt(IReadOnlyList<Target> targets, PointMm point)
    {
        for (int i = 0; i < targets.Count; i++)
        {
            if (targets[i].Contains(point))
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>1, 2, 3, … in part A and 1, A, 2, B, … in part B.</summary>
    public static string Label(string part, int index) =>
        part == A ? $"{index + 1}"
        : index % 2 == 0 ? $"{index / 2 + 1}"
        : $"{(char)('A' + index / 2)}";
}
