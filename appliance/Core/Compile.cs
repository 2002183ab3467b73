using System.Runtime.CompilerServices;

namespace ScreeningKiosk.Core;

internal static class Compile
{
    /// <summary>
    /// For a method that every sample of a file passes through. The published build would otherwise spend much of a
    /// command in its precompiled code, which inlines nothing from another project.
    /// </summary>
    public const MethodImplOptions PerSample = MethodImplOptions.AggressiveOptimization;
}
