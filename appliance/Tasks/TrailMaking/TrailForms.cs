using ScreeningKiosk.Tasks.Trace;

namespace ScreeningKiosk.Tasks.TrailMaking;

/// <summary>The trial to show for a part, on a given station.</summary>
internal static class TrailForms
{
    /// <summary>Ours: 24 mm across, room for a fingertip and a two-digit label.</summary>
    public const double RadiusMm = 12;

    private const double EdgeMarginMm = 4;

    // Forms 1 to 4 are the first generation. A run that was done on one holds its own targets.
    private const int FirstNumber = 5;

    public static int Count => FrozenLayouts.PartA.Length;

    /// <param name="timesSeen">How often this patient has been shown the part before; the forms take turns.</param>
    public static Trial Create(ProtocolStep step, int timesSeen, ViewingGeometry geometry)
    {
        (string form, IEnumerable<(int X, int Y)> layout) = LayoutOf(step, timesSeen % Count);
        double scale = ScaleToFit(geometry);
        Target[] targets =
        [
            .. layout.Select(
                (place, index) =>
                    new Target(
                        TrailParts.Label(step.Task, index),
                        Math.Round(place.X * scale, 2),
                        Math.Round(place.Y * scale, 2),
                        Math.Round(RadiusMm * scale, 2)
                    )
            ),
        ];
        return new Trial(step.Task, geometry, targets)
        {
            Form = form,
            Practice = step.Practice,
            LayoutScale = scale,
            Rules = (int)(step.Task == TraceDesign.Task ? TrailRules.Guided : TrailRules.Version2),
        };
    }

    /// <summary>Times compare only within a generation of forms. Null for a layout that is not the kiosk's.</summary>
    public static int? GenerationOf(string? form) =>
        form switch
        {
            ['A' or 'B', >= '1' and <= '4'] => 1,
            ['A' or 'B', >= '5' and <= '8'] => 2,
            _ => null,
        };

    public static double LengthMm(IReadOnlyList<Target> targets) =>
        targets.Zip(targets.Skip(1), (from, to) => from.Centre().DistanceTo(to.Centre())).Sum();

    /// <summary>Why targets from outside make no trail; null if they do.</summary>
    public static string? Flaw(IReadOnlyList<Target> targets)
    {
        if (targets.Count < 2)
        {
            return "a trail needs at least two targets";
        }

        return targets.Any(a => targets.Count(b => a.Contains(b.Centre())) > 1) ? "two targets lie on top of each other" : null;
    }

    /// <summary>The targets that a straight line from the one before to the one after crosses, so that leaving them out goes unseen.</summary>
    public static int HiddenSlips(IReadOnlyList<Target> targets) =>
        Enumerable
            .Range(1, Math.Max(0, targets.Count - 2))
            .Count(i =>
                targets[i].Centre().DistanceToSegment(targets[i - 1].Centre(), targets[i + 1].Centre()) <= targets[i].RadiusMm
            );

    /// <summary>A larger surface does not enlarge the layout, so that times compare between stations.</summary>
    public static double ScaleToFit(ViewingGeometry geometry)
    {
        double across = (geometry.WidthMm / 2 - EdgeMarginMm) / (LayoutGenerator.HalfWidthMm + RadiusMm);
        double down = (geometry.HeightMm / 2 - EdgeMarginMm) / (LayoutGenerator.HalfHeightMm + RadiusMm);
        return Math.Min(1, Math.Floor(100 * Math.Min(across, down)) / 100);
    }

    /// <summary>A mirrored layout keeps every rule of <see cref="LayoutGenerator"/>, and is new to the patient.</summary>
    private static (string Form, IEnumerable<(int X, int Y)> Layout) LayoutOf(ProtocolStep step, int turn) =>
        step switch
        {
            { Task: TraceDesign.Task } => ("T1", FrozenLayouts.PartA[^1].Select(place => (-place.X, -place.Y))),
            { Practice: true, Task: TrailParts.A } => ("practice", FrozenLayouts.PracticeA),
            { Practice: true } => ("practice", FrozenLayouts.PracticeB),
            { Task: TrailParts.A } => ($"A{FirstNumber + turn}", FrozenLayouts.PartA[turn]),
            { Task: TrailParts.B } => ($"B{FirstNumber + turn}", FrozenLayouts.PartB[turn]),
            _ => ($"N{1 + turn}", FrozenLayouts.PartB[turn].Select(place => (place.X, -place.Y))),
        };
}
