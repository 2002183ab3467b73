namespace ScreeningKiosk.Analysis.Gaze;

internal interface IGazeDetector
{
    string Name { get; }

    /// <summary>Events in time order, without overlap. The samples' times must rise.</summary>
    List<GazeEvent> Detect(ReadOnlySpan<Sample> samples, ViewingGeometry geometry);

    /// <summary>The same for a recording of any length.</summary>
    List<GazeEvent> DetectAll(Sample[] samples, ViewingGeometry geometry) => Detect(samples, geometry);
}
