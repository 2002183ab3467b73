namespace ScreeningKiosk.Tasks.TrailMaking;

internal static class TrailParts
{
    public const string A = "tmt-a";
    public const string B = "tmt-b";

    /// <summary>Part B without an alphabet. It is a task of its own, so that nothing pools it with the lettered one.</summary>
    public const string BCircles = "tmt-b-circles";

    /// <summary>Ends the label of a dark circle. The patient does not see it.</summary>
    public const char DarkMark = '*';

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

    public static bool Alternates(string task) => task is B or BCircles;

    /// <summary>1, 2, 3, … in part A; 1, A, 2, B, … in part B; and without an alphabet 1, 1*, 2, 2*, …</summary>
    public static string Label(string part, int index)
    {
        if (!Alternates(part))
        {
            return $"{index + 1}";
        }

        int number = index / 2 + 1;
        if (index % 2 == 0)
        {
            return $"{number}";
        }

        return part == B ? $"{(char)('A' + index / 2)}" : $"{number}{DarkMark}";
    }

    public static SceneItem Circle(Target target, ItemLook look) =>
        new(target.Label.TrimEnd(DarkMark), target.Centre(), target.RadiusMm, look) { Dark = target.Label.EndsWith(DarkMark) };
}
