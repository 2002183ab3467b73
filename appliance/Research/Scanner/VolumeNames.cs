using System.Numerics;
using System.Text.RegularExpressions;

namespace ScreeningKiosk.Research.Scanner;

/// <summary>What the numbers in the files' names tell of the volumes' order.</summary>
internal static partial class VolumeNames
{
    /// <summary>Sorts by name, with 9 before 10.</summary>
    public static string SortKey(string path) => Number().Replace(path, digits => digits.Value.PadLeft(20, '0'));

    /// <summary>The rise of the last number that differs. Null if the names differ in anything but numbers, or in none.</summary>
    public static BigInteger? Step(string earlierPath, string laterPath)
    {
        if (Number().Replace(earlierPath, "0") != Number().Replace(laterPath, "0"))
        {
            return null;
        }

        BigInteger step = Number()
            .Matches(earlierPath)
            .Zip(Number().Matches(laterPath), (earlier, later) => BigInteger.Parse(later.Value) - BigInteger.Parse(earlier.Value))
            .LastOrDefault(each => !each.IsZero);
        return step.IsZero ? null : step;
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();
}
