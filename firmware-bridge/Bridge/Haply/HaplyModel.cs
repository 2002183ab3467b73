namespace ScreeningKiosk.Bridge.Haply;

/// <summary>One of the board's two ports.</summary>
/// <param name="Direction">0 or 1; the firmware turns the count's sign for 1.</param>
/// <param name="OffsetDeg">The arm's angle when the handle is parked.</param>
internal readonly record struct HaplyPort(byte Direction, float OffsetDeg);

/// <summary>
/// One make of the 2diy. Model 1 is from Haply's Hello_Wall example. Haply's own figures for 2 and 3 were not at hand,
/// so those are from their users' public sketches (Pantograph.java and its set-up calls).
/// </summary>
/// <param name="IsSwapped">Port 2 has the first arm.</param>
internal sealed record HaplyModel(Linkage Linkage, HaplyPort Port1, HaplyPort Port2, float CountsPerTurn, bool IsSwapped)
{
    public static IReadOnlyDictionary<string, HaplyModel> ByName { get; } =
        new Dictionary<string, HaplyModel>
        {
            ["1"] = new(new(50, 70, 20), new(0, 180), new(0, 0), 13_824, IsSwapped: false) { MiddleMm = 70, SpanMm = 90 },
            ["2"] = new(new(70, 90, 0), new(0, -61), new(1, 241), 10_752, IsSwapped: true) { MiddleMm = 100, SpanMm = 120 },
            ["3"] = new(new(70, 90, 38), new(1, 12), new(1, 168), 4880, IsSwapped: true) { MiddleMm = 100, SpanMm = 120 },
        };

    /// <summary>Ours, until the handle is aligned: this far out is the middle of the screen.</summary>
    private double MiddleMm { get; init; }

    /// <summary>Ours, likewise: this much travel spans the screen's width.</summary>
    private double SpanMm { get; init; }

    public static HaplyModel From(DeviceAddress address)
    {
        HaplyModel preset = ByName[address.Choice("model", [.. ByName.Keys])];
        HaplyPort Port(int number, HaplyPort usual) =>
            new(
                (byte)(address.Number($"direction{number}", 0, 1) ?? usual.Direction),
                (float)(address.Number($"offset{number}", -360, 360) ?? usual.OffsetDeg)
            );

        return preset with
        {
            Linkage = new Linkage(
                address.Number("arm", 10, 500) ?? preset.Linkage.ArmMm,
                address.Number("forearm", 10, 500) ?? preset.Linkage.ForearmMm,
                address.Number("base", 0, 500) ?? preset.Linkage.BaseMm
            ),
            Port1 = Port(1, preset.Port1),
            Port2 = Port(2, preset.Port2),
            CountsPerTurn = (float)(address.Number("counts", 100, 1e6) ?? preset.CountsPerTurn),
            IsSwapped = address.Option("swap") is null ? preset.IsSwapped : address.Choice("swap", "no", "yes") == "yes",
        };
    }

    /// <summary>Where on a screen of this width the ports' angles put the handle.</summary>
    public PointMm? Place((double Port1, double Port2) anglesDeg, double widthMm)
    {
        PointMm? handle = IsSwapped
            ? Linkage.Handle(anglesDeg.Port2, anglesDeg.Port1)
            : Linkage.Handle(anglesDeg.Port1, anglesDeg.Port2);
        return (new PointMm(Linkage.BaseMm / 2, MiddleMm) - handle) * (widthMm / SpanMm);
    }

    /// <summary>What the board would have answered, had it been set up as the other model.</summary>
    public (double Port1, double Port2) AnglesAs(HaplyModel other, (double Port1, double Port2) anglesDeg)
    {
        double Convert(double degrees, HaplyPort from, HaplyPort to) =>
            to.OffsetDeg
            + (degrees - from.OffsetDeg) * CountsPerTurn / other.CountsPerTurn * (from.Direction == to.Direction ? 1 : -1);

        return (Convert(anglesDeg.Port1, Port1, other.Port1), Convert(anglesDeg.Port2, Port2, other.Port2));
    }
}
