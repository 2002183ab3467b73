using ScreeningKiosk.Reports.Drawing;
using SkiaSharp;

namespace ScreeningKiosk.Screens;

/// <summary>
/// One frame as a picture that is not drawn yet, with a fingerprint for each square tile of the window: that of all
/// that touches the tile, in order. It is used again for frame after frame, by one thread at a time.
/// </summary>
internal sealed class RecordedFrame : IDisposable
{
    public const int TilePx = 32;

    // Smooth edges, and glyphs' padding, reach beyond a shape's own bounds.
    private const float FringePx = 3;
    private const float FarOutsidePx = 100_000;

    private readonly PictureRecording picture = new();
    private readonly SKBitmap probe = new(1, 1);
    private readonly SKCanvas probeCanvas;
    private readonly Action<Imprint> note;
    private SKCanvas? canvas;
    private Fingerprint[] tiles = [];
    private Fingerprint imprints;

    public RecordedFrame()
    {
        note = Note;
        probeCanvas = new SKCanvas(probe);
        probeCanvas.Translate(FarOutsidePx, FarOutsidePx);
    }

    public (int Width, int Height) SizePx { get; private set; }

    public SKRectI Whole => SKRectI.Create(SizePx.Width, SizePx.Height);

    public int Columns => (SizePx.Width + TilePx - 1) / TilePx;

    /// <summary>Row by row.</summary>
    public ReadOnlySpan<Fingerprint> Tiles => tiles;

    /// <summary>Of all that belongs to no tile. When it changes, so may every pixel.</summary>
    public Fingerprint Backdrop { get; private set; }

    /// <summary>Of the whole frame.</summary>
    public Fingerprint Look { get; private set; }

    /// <param name="exposures">Differs from the last frame's if the window has lost its picture.</param>
    public void Begin(Painter painter, (int Width, int Height) sizePx, int exposures)
    {
        SizePx = sizePx;
        Array.Resize(ref tiles, Columns * ((sizePx.Height + TilePx - 1) / TilePx));
        Array.Clear(tiles);
        imprints = default;
        Backdrop = default(Fingerprint).And(Whole).And(exposures);
        canvas = picture.Begin(Whole);
        painter.Canvas = canvas;
        painter.Drawn = note;
    }

    public void End(bool hadInput)
    {
        picture.End();
        Backdrop = Backdrop.And((uint)Background());
        if (picture.NestedOperations is > 0 and var nested)
        {
            // Skia does not tell where a report's page went, so any change beside it, or any input, may have moved it.
            Backdrop = Backdrop.And(nested).And(picture.Bytes).And(imprints).And(hadInput ? Look : default);
        }

        Look = Backdrop.And(imprints).And(picture.Operations);
    }

    public void DrawOn(SKCanvas target) => picture.DrawOn(target);

    public void Dispose()
    {
        picture.Dispose();
        probeCanvas.Dispose();
        probe.Dispose();
    }

    /// <summary>Only a clear reaches a pixel far outside the window.</summary>
    private SKColor Background()
    {
        probeCanvas.Clear();
        picture.DrawOn(probeCanvas);
        return probe.GetPixel(0, 0);
    }

    private void Note(Imprint imprint)
    {
        SKMatrix matrix = canvas!.TotalMatrix;
        SKRectI clip = canvas.DeviceClipBounds;
        Fingerprint look = imprint
            .Look.And(imprint.Bounds)
            .And(new SKRect(matrix.ScaleX, matrix.SkewX, matrix.SkewY, matrix.ScaleY))
            .And(matrix.TransX)
            .And(matrix.TransY)
            .And(clip);
        imprints = imprints.And(look);
        var reach = SKRect.Intersect(SKRect.Inflate(matrix.MapRect(imprint.Bounds), FringePx, FringePx), clip);
        if (!(reach.Width > 0 && reach.Height > 0))
        {
            return;
        }

        int columns = Columns;
        for (int row = (int)reach.Top / TilePx; row * TilePx < reach.Bottom; row++)
        {
            for (int column = (int)reach.Left / TilePx; column * TilePx < reach.Right; column++)
            {
                tiles[row * columns + column] = tiles[row * columns + column].And(look);
            }
        }
    }
}
