using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Reports.Languages;
using ScreeningKiosk.Screens;
using SkiaSharp;

namespace ScreeningKiosk.Tests.Screens;

/// <summary>Works screens without a window, as a person would: it reads the words and touches them.</summary>
internal sealed class ScreenDriver : IDisposable
{
    private readonly SKNoDrawCanvas nowhere;
    private readonly (int Width, int Height) size;

    public ScreenDriver(Action<Ui> draw, VirtualClock clock = null, int width = 1920, int height = 1080)
    {
        (Draw, Clock, size, nowhere) = (draw, clock ?? new VirtualClock(), (width, height), new SKNoDrawCanvas(width, height));
        Ui = new Ui(
            new Painter(nowhere) { TextDrawn = (text, place) => Texts.AddRange(text.Trim() == "" ? [] : [(text, place)]) }
        );
    }

    public Action<Ui> Draw { get; set; }

    /// <summary>True if any job ran, whose outcome another frame then shows.</summary>
    public Func<bool> RunJobs { get; set; } = () => false;

    public Ui Ui { get; }

    public VirtualClock Clock { get; }

    public List<(string Text, SKRect Place)> Texts { get; } = [];

    public string Words => string.Join(' ', Texts.Select(each => each.Text));

    public int Touches { get; private set; }

    private ViewingGeometry Geometry =>
        field ??= ViewingGeometry.Reference with { HeightMm = Math.Round(531.0 * size.Height / size.Width) };

    public void Type(string text)
    {
        Frame(input =>
            input.Keys.AddRange(
                text.Select(c =>
                    c switch
                    {
                        '\t' => new KeyPress(Key.Tab),
                        '\n' => new KeyPress(Key.Enter),
                        '\b' => new KeyPress(Key.Backspace),
                        '\e' => new KeyPress(Key.Escape),
                        _ => new KeyPress(Key.Text, $"{c}"),
                    }
                )
            )
        );
        Wait(20);
    }

    /// <summary>At shares of the display, from its top left corner.</summary>
    public void Point(double across, double down, ulong contact, params PointerAction[] actions) =>
        Frame(input =>
            input.Pointers.AddRange(
                actions.Select(action => new PointerEvent(
                    Clock.NowMs,
                    PointerDevice.Touch,
                    action,
                    new PointMm((across - 0.5) * Geometry.WidthMm, (0.5 - down) * Geometry.HeightMm),
                    contact
                ))
            )
        );

    public void Touch(double across, double down)
    {
        Touches++;
        Point(across, down, 1, PointerAction.Down, PointerAction.Up);
        Wait(20);
    }

    /// <summary>Touches a label, given in English. Of several alike, the last drawn unless told.</summary>
    public void Press(Phrase label, Index? which = null)
    {
        var (across, down) = PlaceOf(label, which);
        Touch(across, down);
    }

    /// <summary>For touches that must share a frame.</summary>
    public PointerEvent[] TouchOn(Phrase label, ulong contact)
    {
        var (across, down) = PlaceOf(label);
        var place = new PointMm((across - 0.5) * Geometry.WidthMm, (0.5 - down) * Geometry.HeightMm);
        return
        [
            new(Clock.NowMs, PointerDevice.Touch, PointerAction.Down, place, contact),
            new(Clock.NowMs, PointerDevice.Touch, PointerAction.Up, place, contact),
        ];
    }

    public (double Across, double Down) PlaceOf(Phrase label, Index? which = null)
    {
        string words = Ui.Language.Say(label);
        var found = Texts
            .Where(
                (_, index) =>
                    Enumerable
                        .Range(1, 3)
                        .Any(lines =>
                            string.Join(' ', Texts.Skip(index).Take(lines).Select(each => each.Text))
                                .TrimStart('✓', '–', '!', ' ') == words
                        )
            )
            .ToArray();
        Assert.True(found.Length > 0, $"no \"{words}\" in: {Words}");
        return (found[which ?? ^1].Place.MidX / size.Width, found[which ?? ^1].Place.MidY / size.Height);
    }

    public bool Shows(Phrase words) => Words.Contains(Ui.Language.Say(words));

    public void HoldTopCorners()
    {
        Point(0.02, 0.03, 7, PointerAction.Down);
        Point(0.98, 0.03, 8, PointerAction.Down);
        Wait(1100);
        Point(0.02, 0.03, 7, PointerAction.Up);
        Point(0.98, 0.03, 8, PointerAction.Up);
        Wait(20);
    }

    public void Wait(double durationMs)
    {
        Clock.NowMs += durationMs;
        Frame(_ => { });
    }

    /// <summary>Renders a frame, saves it if KIOSK_SCREENSHOTS names a folder, and gives the text that is cut off, tiny or on other text.</summary>
    public IEnumerable<string> Inspect(string name)
    {
        using var surface = SKSurface.Create(new SKImageInfo(size.Width, size.Height));
        Ui.Painter.Canvas = surface.Canvas;
        Frame(_ => { });
        Ui.Painter.Canvas = nowhere;
        if (Environment.GetEnvironmentVariable("KIOSK_SCREENSHOTS") is { } folder)
        {
            using var pixels = surface.PeekPixels();
            using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, 1));
            File.WriteAllBytes(Path.Combine(Directory.CreateDirectory(folder).FullName, $"{name}.png"), png.ToArray());
        }

        var display = SKRect.Create(size.Width, size.Height);
        return
        [
            .. Texts
                .Where(each => !display.Contains(each.Place) || each.Place.Height < size.Width * 11.5 / 1280)
                .Select(each => $"{name}: cut off or tiny: {each.Text}"),
            .. Texts.SelectMany(
                (a, index) =>
                    Texts
                        .Take(index)
                        .Where(b => a.Place.IntersectsWith(b.Place))
                        .Select(b => $"{name}: {a.Text} lies on {b.Text}")
            ),
        ];
    }

    public void Frame(Action<FrameInput> give)
    {
        DrawOnce(give);
        while (RunJobs())
        {
            DrawOnce(_ => { });
        }
    }

    public void Dispose()
    {
        Ui.Painter.Dispose();
        nowhere.Dispose();
    }

    private void DrawOnce(Action<FrameInput> give)
    {
        Texts.Clear();
        Ui.Input.Clear();
        Ui.ShowMs = Ui.Input.NowMs = Clock.NowMs;
        give(Ui.Input);
        Ui.BeginFrame(Geometry, size);
        Draw(Ui);
        Ui.OnSwap?.Invoke(Clock.NowMs, 0);
    }
}
