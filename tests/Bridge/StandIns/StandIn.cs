using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using ScreeningKiosk.Simulator.Wires;

namespace ScreeningKiosk.Tests.Bridge;

/// <summary>A vendor library's stand-in, compiled from the C file of its name. Each instance loads a copy of its own.</summary>
internal sealed unsafe class StandIn : Wire
{
    private const double BatchMs = 25;

    private static readonly ConcurrentDictionary<string, Lazy<byte[]>> Compiled = new();

    private readonly nint library;
    private readonly int variant;
    private readonly List<Sample> unsent = [];
    private double flushedMs;

    public StandIn(string name, string folder, int variant = 0)
    {
        (Path, this.variant) = (System.IO.Path.Combine(folder, $"{name}.so"), variant);
        File.WriteAllBytes(Path, Compiled.GetOrAdd(name, new Lazy<byte[]>(() => Compile(name))).Value);
        library = NativeLibrary.Load(Path);
    }

    public string Path { get; }

    public string Calls =>
        Marshal.PtrToStringUTF8(((delegate* unmanaged<nint>)NativeLibrary.GetExport(library, "stand_in_calls"))());

    /// <summary>An access violation inside the library.</summary>
    public void Crash() => Call("stand_in_strike", 1);

    /// <summary>A call of the library that never returns.</summary>
    public void Hang() => Call("stand_in_strike", 2);

    /// <summary>What an operator does on an EyeLink's host.</summary>
    public void Operate(bool records) => Call("stand_in_operate", records ? 4 : 2);

    public override void Dispose() { }

    protected override void Transmit(double nowMs, IReadOnlyList<Sample> gaze, IReadOnlyList<Sample> hand)
    {
        ((delegate* unmanaged<int, int, double, void>)NativeLibrary.GetExport(library, "stand_in_set"))(
            Active == Fault.HangUp ? 1 : 0,
            variant,
            DeviceMs(nowMs) - nowMs
        );
        unsent.AddRange(Active == Fault.Silence ? [] : gaze);
        if (Active == Fault.Merge && nowMs - flushedMs < BatchMs)
        {
            return;
        }

        var push = (delegate* unmanaged<double, double, double, int, void>)NativeLibrary.GetExport(library, "stand_in_push");
        foreach (var sample in unsent)
        {
            push(
                DeviceMs(sample.TimeMs),
                Active == Fault.Nan ? double.NaN : 0.5 + sample.XMm / 531,
                0.5 - sample.YMm / 299,
                sample.IsLost ? 0 : 1
            );
        }

        unsent.Clear();
        flushedMs = nowMs;
    }

    private void Call(string function, int value) =>
        ((delegate* unmanaged<int, void>)NativeLibrary.GetExport(library, function))(value);

    private static byte[] Compile(string name)
    {
        using var folder = new TempFolder();
        var source = System.IO.Path.Combine(ReferenceData.Repository, "tests", "Bridge", "StandIns", $"{name}.c");
        Tool.Run("gcc", ["-shared", "-fPIC", "-O1", "-pthread", "-o", folder["library.so"], source, "-lm", "-ldl"]).Succeeded();
        return File.ReadAllBytes(folder["library.so"]);
    }
}
