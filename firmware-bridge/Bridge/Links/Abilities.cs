namespace ScreeningKiosk.Bridge;

/// <summary>A tracker with its own calibration, run on our screen.</summary>
internal interface ICalibrates
{
    /// <summary>Ours: time for the dot to glide to a point and for the eye to settle on it.</summary>
    const int LeadMs = 1500;

    /// <summary>Blocks until done, calling <paramref name="show"/> for each point. False if the tracker rejects the result.</summary>
    bool Calibrate(IReadOnlyList<PointMm> points, Action<PointMm> show, CancellationToken cancel);
}

/// <summary>A tracker whose camera is aimed and focused on a host computer of its own. Nothing is recorded meanwhile.</summary>
internal interface ISetsUpCamera
{
    void BeginCameraSetup();

    void EndCameraSetup();
}

/// <summary>A link that must know something again if its process is started afresh.</summary>
internal interface IRemembers
{
    string Memory { get; set; }
}

/// <summary>A tracker that writes our messages into its own data.</summary>
internal interface ITakesMarks
{
    void Mark(string text);
}

/// <summary>A tracker that keeps a file of its own on its host.</summary>
internal interface IKeepsFile
{
    void BeginFile(long sessionId, int resumptions = 0);

    void FetchFiles(string folder);
}

/// <summary>A handle that measures from wherever it was when it was set up.</summary>
internal interface INeedsParking
{
    /// <summary>The handle is now in its parked position.</summary>
    void Parked();
}

/// <summary>A handle that comes in several models, and cannot tell which one it is.</summary>
internal interface IHasModels
{
    /// <summary>Where the handle is now, if it is each of them.</summary>
    Dictionary<string, PointMm?> PlaceByModel();
}
