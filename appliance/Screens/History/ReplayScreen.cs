using ScreeningKiosk.Reports.Drawing;

namespace ScreeningKiosk.Screens;

/// <summary>A stored run as it happened, with gaze and hand.</summary>
/// <param name="redraw">Sets a scene to what was shown after these events.</param>
internal sealed class ReplayScreen(Phrase title, Recording recording, Action<Trial, TaskEvent[], Scene> redraw, Action back)
    : IScreen
{
    private const double GazeTailMs = 500;
    private const double HandTailMs = 1500;

    private static readonly double[] Speeds = [0.25, 0.5, 1, 2, 4, 8];
    private static readonly Box Track = new(20, 171, 360, 19);

    private readonly double endMs = Math.Max(
        1,
        Math.Max(recording.Hand.LastOrDefault().TimeMs, recording.Gaze?.LastOrDefault().TimeMs ?? 0)
    );
    private int speed = 2;
    private bool playing = true;
    private double? lastFrameMs;

    public double TimeMs { get; private set; }

    public void Frame(Ui ui)
    {
        double stepMs =
            1000 * ((ui.Took(Key.Right) ? 1 : 0) - (ui.Took(Key.Left) ? 1 : 0))
            + (playing ? (ui.NowMs - lastFrameMs ?? 0) * Speeds[speed] : 0);
        TimeMs = Math.Clamp(
            ui.Drag(Track) is { Now.X: var x } ? (x - Track.Left) / Track.Width * endMs : TimeMs + stepMs,
            0,
            endMs
        );
        lastFrameMs = ui.NowMs;
        playing = playing && TimeMs < endMs;
        SurfacePreview.Draw(
            ui,
            new Box(110, 23, 270, 148),
            recording.Trial.Geometry,
            SceneNow(),
            Tail(recording.Gaze ?? [], GazeTailMs),
            Tail(recording.Hand, HandTailMs)
        );
        ui.Paragraph(title, new Box(20, 24, 86, 36), Ui.Body.Strong);
        ui.Text($"{TimeMs / 1000:0.0} of {endMs / 1000:0.0} s", new Box(20, 62, 86, 10), Ui.Body);
        speed = Math.Clamp(speed + ui.Stepper(new Box(20, 92, 86, 22), "Speed", $"{Speeds[speed]}×"), 0, Speeds.Length - 1);
        SurfacePreview.DrawLegend(ui, new Box(20, 126, 86, 8));
        ui.Paragraph(
            recording.Trial.Simulated ? "SIMULATED: a virtual patient" : "",
            new Box(20, 144, 86, 20),
            Ui.Hint.Strong.In(Palette.Caution)
        );
        double knobX = Track.Left + Track.Width * TimeMs / endMs;
        ui.Painter.Line(Track.Left, Track.MidY, Track.Right, Track.MidY, Palette.Muted, 0.8);
        ui.Painter.Line(Track.Left, Track.MidY, knobX, Track.MidY, Palette.Accent, 2);
        ui.Painter.Disc(knobX, Track.MidY, 4.5, Palette.Accent);
        ui.Choices(new Choice(playing ? "Pause" : "Play", PlayOrPause, Key.Space), Choice.Back(back));
    }

    private void PlayOrPause()
    {
        playing = !playing;
        if (TimeMs >= endMs)
        {
            TimeMs = 0;
        }
    }

    private Scene SceneNow()
    {
        var scene = new Scene();
        TaskEvent[] past = [.. recording.Events.Where(entry => entry.TimeMs <= TimeMs)];
        if (!ClockStops.Of(past).IsStopped)
        {
            redraw(recording.Trial, past, scene);
        }

        return scene;
    }

    private ReadOnlySpan<Sample> Tail(Sample[] samples, double lengthMs)
    {
        int After(double timeMs) =>
            ~Array.BinarySearch(samples, Sample.Lost(timeMs), Comparer<Sample>.Create((a, b) => a.TimeMs <= b.TimeMs ? -1 : 1));
        return samples.AsSpan(After(TimeMs - lengthMs)..After(TimeMs));
    }
}
