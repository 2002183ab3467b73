namespace ScreeningKiosk.Core;

/// <summary>Whose gaze is recorded.</summary>
internal enum Eyes
{
    Both,
    Left,
    Right,
}
