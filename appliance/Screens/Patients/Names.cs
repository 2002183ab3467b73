using System.Globalization;

namespace ScreeningKiosk.Screens;

internal static class Names
{
    private const int MostShown = 56;

    /// <summary>For one line of a screen. The report prints the whole name.</summary>
    public static string Shortened(string name) =>
        new StringInfo(name) is { LengthInTextElements: > MostShown } whole
            ? $"{whole.SubstringByTextElements(0, MostShown - 1)}…"
            : name;
}
