namespace ScreeningKiosk.Research.NeglectModel;

internal enum LesionKind
{
    None,

    /// <summary>Half of the parietal map is silenced (Eq. 3).</summary>
    Parietal,

    /// <summary>Half of it is weakened, more towards the periphery (Eq. 4).</summary>
    Gradient,

    /// <summary>Half of the scene has no novelty (Eq. 5).</summary>
    Frontal,
    FrontalBilateral,
}

/// <param name="SeverityPercent">What is lost; for a gradient, at the far edge of the field.</param>
internal sealed record Lesion(LesionKind Kind, double SeverityPercent, Side Hemisphere = Side.Right)
{
    public static Lesion None { get; } = Of(LesionKind.None);

    /// <summary>Complete, or for a gradient the 7% of the paper's Fig. 5a.</summary>
    public static Lesion Of(LesionKind kind) =>
        new(
            kind,
            kind == LesionKind.None ? 0
                : kind == LesionKind.Gradient ? 7
                : 100
        );

    /// <param name="across">On the retina, from −1 at its left edge to 1 at its right.</param>
    public double ParietalKept(double across) =>
        1
        - SeverityPercent
            / 100
            * (Kind, Depth(across)) switch
            {
                (LesionKind.Parietal, > 0) => 1,
                (LesionKind.Gradient, > 0 and var depth) => Math.Min(1, depth),
                _ => 0,
            };

    /// <param name="across">In the scene, from its middle.</param>
    public double NoveltyKept(double across) =>
        Kind == LesionKind.FrontalBilateral || (Kind == LesionKind.Frontal && Depth(across) > 0) ? 1 - SeverityPercent / 100 : 1;

    /// <summary>How far a place lies in the field opposite the lesion.</summary>
    public double Depth(double across) => Hemisphere == Side.Right ? -across : across;
}
