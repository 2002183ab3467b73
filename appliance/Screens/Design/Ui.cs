using ScreeningKiosk.Reports.Drawing;

namespace ScreeningKiosk.Screens;

/// <summary>
/// One frame's drawing and input. Stimuli are drawn in true millimetres; everything else on a 400 × 225 stage
/// that is scaled to the display.
/// </summary>
internal sealed class Ui(Painter painter)
{
    public static readonly Box Stage = new(0, 0, 400, 225);
    public static readonly TextStyle Title = new(11, Palette.Ink, Bold: true);
    public static readonly TextStyle Body = new(6.5, Palette.Ink);
    public static readonly TextStyle Hint = new(4.8, Palette.Muted);

    private const double CornerUnits = 32;
    private const double HoldMs = 1000;

    private readonly List<(PointMm Down, PointMm Up)> clicks = [];
    private readonly Dictionary<ulong, (PointMm Down, PointMm Now)> contacts = [];
    private (int Width, int Height) pixels;
    private double? cornersSinceMs;

    public Painter Painter => painter;

    public ViewingGeometry Geometry { get; private set; } = ViewingGeometry.Reference;

    public double MmPerUnit => Math.Min(Geometry.WidthMm / Stage.Width, Geometry.HeightMm / Stage.Height);

    public Language Language { get; set; } = Language.English;

    public Language StaffLanguage { get; set; } = Language.English;

    /// <summary>The technician has a monitor of their own.</summary>
    public bool HasCompanion { get; set; }

    public FrameInput Input { get; } = new();

    public double NowMs => Input.NowMs;

    /// <summary>True for one frame when both top corners have been held for a second. It takes two hands, and the patient uses one.</summary>
    public bool CornersHeld { get; private set; }

    /// <summary>Whether the system's mouse arrow shows in this frame.</summary>
    public bool WantsPointer { get; set; }

    /// <summary>When this frame is expected on the display.</summary>
    public double ShowMs { get; set; }

    /// <summary>Called with this frame's measured swap time, and the number of frames missed before it.</summary>
    public Action<double, int>? OnSwap { get; set; }

    public bool Photodiode { get; set; }

    public Action? Applaud { get; set; }

    /// <summary>The whole display, which may be wider or higher than the stage.</summary>
    public Box Display =>
        Stage.Inset((Stage.Width - Geometry.WidthMm / MmPerUnit) / 2, (Stage.Height - Geometry.HeightMm / MmPerUnit) / 2);

    public void BeginFrame(ViewingGeometry geometry, (int Width, int Height) sizePx)
    {
        Geometry = geometry;
        pixels = sizePx;
        WantsPointer = true;
        OnSwap = null;
        clicks.Clear();
        foreach (PointerEvent pointer in Input.Pointers)
        {
            Track(pointer);
        }

        cornersSinceMs = HoldsTopCorner(Display.Left) && HoldsTopCorner(Display.Right) ? cornersSinceMs ?? NowMs : null;
        CornersHeld = NowMs - cornersSinceMs >= HoldMs;
        if (CornersHeld)
        {
            // Letting go must not press what the next screen has there.
            contacts.Clear();
        }

        painter.Canvas.Clear(Palette.Wash);
        UseStage();
    }

    /// <summary>Draws in millimetres from the centre. The canvas's y still points down.</summary>
    public void UseMillimetres()
    {
        painter.Canvas.ResetMatrix();
        painter.Canvas.Translate(pixels.Width / 2f, pixels.Height / 2f);
        painter.Canvas.Scale((float)(pixels.Width / Geometry.WidthMm), (float)(pixels.Height / Geometry.HeightMm));
    }

    public void UseStage()
    {
        UseMillimetres();
        painter.Canvas.Scale((float)MmPerUnit);
        painter.Canvas.Translate((float)-Stage.MidX, (float)-Stage.MidY);
    }

    /// <summary>Whether the key was pressed. A press is taken only once.</summary>
    public bool Took(Key key) => Input.Keys.Remove(new KeyPress(key));

    /// <summary>Whatever is drawn in the rest of this frame gets no touch and no key.</summary>
    public void DropInput()
    {
        clicks.Clear();
        Input.Keys.Clear();
        CornersHeld = false;
    }

    public bool Clicked(Box box) =>
        clicks.RemoveAll(click => box.Contains(click.Down.X, click.Down.Y) && box.Contains(click.Up.X, click.Up.Y)) > 0;

    /// <summary>A contact that came down in the box and is still down, or was lifted in this frame.</summary>
    public (PointMm Down, PointMm Now)? Drag(Box box) =>
        contacts
            .Values.Concat(clicks)
            .Where(contact => box.Contains(contact.Item1.X, contact.Item1.Y))
            .Cast<(PointMm, PointMm)?>()
            .FirstOrDefault();

    public void Text(Phrase text, Box box, TextStyle style) => painter.Fit(Language.Say(text), box, style);

    public void Paragraph(Phrase text, Box box, TextStyle style, bool inMiddle = false) =>
        painter.FitParagraph(Language.Say(text), box, style, inMiddle);

    private bool HoldsTopCorner(double x)
    {
        bool holds = false;
        foreach ((_, PointMm now) in contacts.Values)
        {
            holds |= Math.Abs(now.X - x) < CornerUnits && now.Y < Display.Top + CornerUnits;
        }

        return holds;
    }

    private void Track(PointerEvent pointer)
    {
        var place = new PointMm(Stage.MidX + pointer.Position.X / MmPerUnit, Stage.MidY - pointer.Position.Y / MmPerUnit);
        if (pointer.Action == PointerAction.Down)
        {
            contacts[pointer.Contact] = (place, place);
        }
        else if (contacts.Remove(pointer.Contact, out (PointMm Down, PointMm) contact))
        {
            if (pointer.Action == PointerAction.Up)
            {
                clicks.Add((contact.Down, place));
            }
            else
            {
                contacts[pointer.Contact] = (contact.Down, place);
            }
        }
    }
}
