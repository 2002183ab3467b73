using SkiaSharp;

namespace ScreeningKiosk.Research.Stimuli;

/// <summary>Draws the creatures of one species. Each part's seven outlines are made once.</summary>
internal sealed class CreatureArt : IDisposable
{
    private const float DesignRadius = 100;
    private const float EyeRadius = 7;

    private static readonly SKColor Ink = new(0x3A, 0x36, 0x48);

    private readonly Species species;
    private readonly SKPath body;
    private readonly SKPath mouth;
    private readonly Dictionary<(int Axis, double Level), SKPath> outlines = [];
    private readonly SKPaint brush = new() { IsAntialias = true };
    private readonly SKPaint pen = new()
    {
        IsAntialias = true,
        Color = Ink,
        Style = SKPaintStyle.Stroke,
        StrokeJoin = SKStrokeJoin.Round,
        StrokeCap = SKStrokeCap.Round,
    };

    public CreatureArt(Species species)
    {
        this.species = species;
        body = SKPath.ParseSvgPathData(species.Body);
        mouth = SKPath.ParseSvgPathData(species.Mouth);
    }

    /// <summary>Round the origin, within ±1.</summary>
    public SKPicture Record(double[] point)
    {
        using var recorder = new SKPictureRecorder();
        SKCanvas canvas = recorder.BeginRecording(new SKRect(-1, -1, 1, 1));
        canvas.Scale(1 / DesignRadius);
        foreach ((int axis, MorphingPart part) in species.Parts.Index())
        {
            SKPath outline = Outline(axis, point[axis]);
            DrawSolid(canvas, outline, part.Colour);
            if (part.IsPaired)
            {
                canvas.Save();
                canvas.Scale(-1, 1);
                DrawSolid(canvas, outline, part.Colour);
                canvas.Restore();
            }
        }

        DrawSolid(canvas, body, species.Colour);
        DrawFace(canvas);
        return recorder.EndRecording();
    }

    public void Dispose()
    {
        foreach (SKPath path in outlines.Values)
        {
            path.Dispose();
        }

        body.Dispose();
        mouth.Dispose();
        brush.Dispose();
        pen.Dispose();
    }

    private static SKColor Lit(SKColor colour)
    {
        static byte Lighter(byte channel) => (byte)double.Lerp(channel, byte.MaxValue, 0.45);
        return new SKColor(Lighter(colour.Red), Lighter(colour.Green), Lighter(colour.Blue));
    }

    private SKPath Outline(int axis, double level)
    {
        if (!outlines.TryGetValue((axis, level), out SKPath? outline))
        {
            outline = species.Parts[axis].OutlineAt(level);
            outlines[(axis, level)] = outline;
        }

        return outline;
    }

    /// <summary>The fill covers the inner half of the line, and with it the seams where a limb's outline crosses itself.</summary>
    private void DrawSolid(SKCanvas canvas, SKPath outline, SKColor colour)
    {
        SKRect bounds = outline.Bounds;
        using var litFromAbove = SKShader.CreateLinearGradient(
            new SKPoint(0, bounds.Top),
            new SKPoint(0, bounds.MidY),
            [Lit(colour), colour],
            SKShaderTileMode.Clamp
        );
        pen.StrokeWidth = 4;
        canvas.DrawPath(outline, pen);
        brush.Shader = litFromAbove;
        canvas.DrawPath(outline, brush);
        brush.Shader = null;
    }

    private void DrawFace(SKCanvas canvas)
    {
        pen.StrokeWidth = 1.8f;
        canvas.DrawPath(mouth, pen);
        foreach (SKPoint eye in species.Eyes)
        {
            brush.Color = SKColors.White;
            canvas.DrawCircle(eye, EyeRadius, brush);
            canvas.DrawCircle(eye, EyeRadius, pen);
            brush.Color = Ink;
            canvas.DrawCircle(eye, EyeRadius / 2, brush);
        }
    }
}
