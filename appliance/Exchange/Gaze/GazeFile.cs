namespace ScreeningKiosk.Exchange.Gaze;

/// <summary>A tracker's file, in millimetres on the surface, with the way back to its own coordinates.</summary>
internal sealed record GazeFile(Sample[] Samples, ViewingGeometry Geometry, PixelGrid? Pixels)
{
    /// <summary>The times between recording blocks. Nothing was lost there, because nothing was being recorded.</summary>
    public IReadOnlyList<(double FromMs, double ToMs)> Pauses { get; init; } = [];

    /// <summary>Where the file's coordinates change, in rising order.</summary>
    public IReadOnlyList<(double FromMs, PixelGrid Grid)> LaterPixels { get; init; } = [];

    /// <summary>From a sample's time to its stamp in the file, where that is coarser.</summary>
    public Func<double, double> OwnTime { get; init; } = timeMs => timeMs;

    /// <summary>See <see cref="BothEyes.Merge"/>; 0 for one eye.</summary>
    public double EyeGapMm { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public PixelGrid? PixelsAt(double timeMs) =>
        LaterPixels.Count == 0 ? Pixels : LaterPixels.LastOrDefault(later => later.FromMs <= timeMs).Grid ?? Pixels;

    public GazeFile Warn(string warning) => this with { Warnings = [.. Warnings, warning] };
}
