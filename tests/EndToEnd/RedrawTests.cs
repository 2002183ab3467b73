using System.Diagnostics;

namespace ScreeningKiosk.Tests.EndToEnd;

/// <summary>What the X server itself holds, read from the file in which Xvfb keeps its screen.</summary>
[Trait("Speed", "Slow")]
public sealed class RedrawTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly Process server;
    private readonly (string, string) display;

    public RedrawTests()
    {
        server = Tool.Start(
            "Xvfb",
            ["-displayfd", "1", "-screen", "0", "1280x720x24", "-nolisten", "tcp", "-noreset", "-nocursor", "-fbdir", folder.Path]
        );
        display = ("DISPLAY", $":{server.StandardOutput.ReadLine()}");
    }

    private string ScreenFile => folder["Xvfb_screen0"];

    public void Dispose()
    {
        server.Kill();
        server.Dispose();
        folder.Dispose();
    }

    [Fact]
    public void APartialRedrawGivesTheSamePixelsAsAWholeOneInEveryTaskAndMirror()
    {
        var run = Tool.Run(Tool.Benchmarks, ["redraw", ScreenFile], display).Succeeded();
        Assert.Matches(@"^\d{3} partial, 0 differ", run.Out);
    }

    [Fact]
    public void AStillScreenComesBackWhenItsWindowIsUncovered()
    {
        void Window(string command) => Tool.Run("xdotool", ["search", "--name", "ScreeningKiosk", command], display).Succeeded();

        using var kiosk = Tool.Start(Tool.Kiosk, ["--data", folder["data"]], display);
        try
        {
            AwaitStillPicture();
            Window("windowunmap");
            Wait.Until(() => !IsLit(Picture()), "the bare display");
            Window("windowmap");
            Wait.Until(() => IsLit(Picture()), "the picture");
            Assert.False(kiosk.HasExited);
        }
        finally
        {
            kiosk.Kill();
            kiosk.WaitForExit();
        }
    }

    private static bool IsLit(byte[] picture) => picture.AsSpan().Count((byte)0) < picture.Length / 2;

    private byte[] Picture() => File.ReadAllBytes(ScreenFile);

    /// <summary>One that has outlasted the station's start, during which a bar moves after 200 ms.</summary>
    private void AwaitStillPicture()
    {
        const int Looks = 15;
        var last = Picture();
        var alike = 0;
        Wait.Until(
            () =>
            {
                var next = Picture();
                alike = IsLit(next) && next.SequenceEqual(last) ? alike + 1 : 0;
                last = next;
                return alike == Looks;
            },
            "a still screen"
        );
    }
}
