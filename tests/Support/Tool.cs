using System.Diagnostics;

namespace ScreeningKiosk.Tests.Support;

/// <summary>Another process. It sees a display only if it is given one.</summary>
internal static class Tool
{
    public static string Kiosk => Path.Combine(AppContext.BaseDirectory, "screening-kiosk");

    public static string Benchmarks =>
        Path.Combine(
            ReferenceData.Repository,
            "tests",
            "Benchmarks",
            Path.GetRelativePath(Path.Combine(ReferenceData.Repository, "tests"), AppContext.BaseDirectory),
            "ScreeningKiosk.Benchmarks"
        );

    public static Process Start(string program, IEnumerable<string> arguments, params (string Name, string Value)[] environment)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "this test runs Linux tools");
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment.Remove("DISPLAY");
        start.Environment.Remove("WAYLAND_DISPLAY");
        start.Environment.Remove("XDG_RUNTIME_DIR");
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        return Process.Start(start);
    }

    public static Cli Run(string program, IEnumerable<string> arguments, params (string Name, string Value)[] environment)
    {
        using var process = Start(program, arguments, environment);
        return Finish(process);
    }

    public static Cli Finish(Process process)
    {
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
        {
            process.Kill(entireProcessTree: true);
        }

        return new Cli(process.ExitCode, output.Result, error.Result);
    }
}
