namespace ScreeningKiosk.Bridge;

/// <param name="ScreenPx">Null where it is not known.</param>
/// <param name="Capture">Gets the bytes that the device sends.</param>
internal sealed record LinkExtras(SizePx? ScreenPx = null, TrafficCapture? Capture = null);
