namespace ScreeningKiosk.Core;

/// <summary>What a tracker last saw of the head, for seating the patient. Trackers differ in how much they tell.</summary>
/// <param name="FromTrackerMm">The point between the eyes, from the tracker: x to the patient's right, y up, z away.</param>
internal readonly record struct HeadPose(bool LeftSeen, bool RightSeen, Vector3D? FromTrackerMm = null, EyeRays? Rays = null)
{
    /// <summary>Where each eye by itself points on the surface.</summary>
    public PointMm? LeftGaze { get; init; }

    public PointMm? RightGaze { get; init; }
}
