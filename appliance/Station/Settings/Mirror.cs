namespace ScreeningKiosk.Station;

/// <summary>How the picture is flipped, for a display that the patient sees in a mirror. Both flips make a half turn.</summary>
[Flags]
internal enum Mirror
{
    None = 0,
    Horizontal = 1,
    Vertical = 2,
    Both = Horizontal | Vertical,
}
