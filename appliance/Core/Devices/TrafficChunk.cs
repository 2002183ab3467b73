namespace ScreeningKiosk.Core;

/// <summary>Bytes from a device, as one read gave them.</summary>
/// <param name="Device">The scheme of its address.</param>
internal sealed record TrafficChunk(string Device, double TimeMs, byte[] Bytes);
