using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Station;
using SkiaSharp;

namespace ScreeningKiosk.Screens;

/// <summary>
/// The technician's monitor. Its frames are only recorded on the patient's thread, and drawn on another, so that
/// waiting for a second display never costs the patient a frame.
/// </summary>
internal sealed class DeskPresenter : IDisposable
{
    private const int RestMs = 25;

    private readonly GlWindow window;
    private readonly SKPictureRecorder recorder = new();
    private readonly Task showing;
    private SKPicture? latest;
    private volatile bool closing;

    public DeskPresenter(GlWindow window)
    {
        this.window = window;
        showing = Task.Factory.StartNew(Show, TaskCreationOptions.LongRunning);
    }

    public Ui Ui { get; } = new(new Painter(new SKNoDrawCanvas(1, 1)));

    public bool IsLost => showing.IsCompleted;

    public void BeginFrame(InputPump pump)
    {
        (int width, int height) = window.SizePx;
        ViewingGeometry geometry = ViewingGeometry.Reference with
        {
            HeightMm = ViewingGeometry.Reference.WidthMm * height / width,
        };
        Ui.Painter.Canvas = recorder.BeginRecording(SKRect.Create(width, height));
        pump.TakePointers(window.Id, Ui.Input, geometry, Mirror.None);
        Ui.BeginFrame(geometry, (width, height));
    }

    public void EndFrame() => Interlocked.Exchange(ref latest, recorder.EndRecording())?.Dispose();

    public void Dispose()
    {
        closing = true;
        showing.GetAwaiter().GetResult();
        latest?.Dispose();
        recorder.Dispose();
        Ui.Painter.Dispose();
    }

    private void Show()
    {
        try
        {
            for (bool isAlive = true; isAlive && !closing; Thread.Sleep(RestMs))
            {
                using SKPicture? frame = Interlocked.Exchange(ref latest, null);
                if (frame is not null)
                {
                    window.BeginFrame(window.SizePx).DrawPicture(frame);
                    isAlive = window.Show();
                }
            }
        }
        finally
        {
            window.EndDrawing();
        }
    }
}
