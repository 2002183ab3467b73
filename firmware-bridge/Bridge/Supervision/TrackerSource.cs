namespace ScreeningKiosk.Bridge;

internal sealed class TrackerSource(Device device, IClock clock) : DeviceSource(device, device.Gaze, clock)
{
    public HeadPose Head
    {
        get
        {
            HeadPose pose = Device.Gaze.Head;
            return pose with
            {
                LeftGaze = pose.LeftGaze is { } left ? Map.Apply(left) : null,
                RightGaze = pose.RightGaze is { } right ? Map.Apply(right) : null,
            };
        }
    }

    public Eyes Eyes
    {
        get => Device.Gaze.Eyes;
        set => Device.Gaze.Eyes = value;
    }

    /// <summary>Gaps are left out: some trackers leave one whenever the patient looks away, and the analysis counts them as lost gaze.</summary>
    public override long Dropped => Counts.Overflowed;

    public void Mark(string text) => Device.Tell<ITakesMarks>(tracker => tracker.Mark(MarkText.Safe(text)));
}
