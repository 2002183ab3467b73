namespace ScreeningKiosk.Core;

internal sealed record SizePx(int Width, int Height);

/// <summary>What was shown in one task run, and on what.</summary>
internal sealed record Trial(string Task, ViewingGeometry Geometry, IReadOnlyList<Target> Targets)
{
    public string? Form { get; init; }

    /// <summary>The participant's group in a study, for `cohort`.</summary>
    public string? Group { get; init; }

    /// <summary>Name and version, such as "standard 1".</summary>
    public string? Protocol { get; init; }

    public string? Design { get; init; }

    /// <summary>The version of the task's rules that the patient met; null in a run from before they had one, or from another rig.</summary>
    public int? Rules { get; init; }

    /// <summary>Fixes the layouts of a task that makes its own.</summary>
    public int Seed { get; init; }

    public Response Response { get; init; }

    public bool Practice { get; init; }

    public bool Simulated { get; init; }

    /// <summary>The layout's size against its design size; below 1 on a small screen.</summary>
    public double LayoutScale { get; init; } = 1;

    /// <summary>Nobody has measured this screen, so millimetres and degrees may be off.</summary>
    public bool GeometryAssumed { get; init; }

    /// <summary>The surface in pixels, which no measure uses but BIDS asks for.</summary>
    public SizePx? SurfacePx { get; init; }

    public string? HandDevice { get; init; }

    public string? Tracker { get; init; }

    public GazeValidation? Validation { get; init; }
}
