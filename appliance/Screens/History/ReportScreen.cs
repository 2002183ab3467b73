using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Reports.Layout;
using SkiaSharp;

namespace ScreeningKiosk.Screens;

/// <summary>A report's pages, to drag or step through, with what can be done next beside them.</summary>
/// <param name="notice">How printing or saving is going.</param>
internal sealed class ReportScreen(Document document, Func<Phrase> notice, params Choice[] choices) : IScreen
{
    private const double GapMm = 4;

    private static readonly Box Window = new(20, 22, 262, 200);

    private double topMm;
    private double? draggedFromMm;

    public void Frame(Ui ui)
    {
        (double widthMm, double heightMm) = document.Paper.SizeMm();
        double scale = Window.Width / widthMm;
        double pitchMm = heightMm + GapMm;
        var arrows = new Box(290, 22, 90, 21);
        int steps =
            (ui.Button(arrows.Column(1, 2, gap: 3), "↓", key: Key.Right) ? 1 : 0)
            - (ui.Button(arrows.Column(0, 2, gap: 3), "↑", key: Key.Left) ? 1 : 0);
        (PointMm Down, PointMm Now)? drag = ui.Drag(Window);
        draggedFromMm = drag is null ? null : draggedFromMm ?? topMm;
        topMm = draggedFromMm + (drag?.Down.Y - drag?.Now.Y) / scale ?? topMm + steps * pitchMm / 2;
        topMm = Math.Clamp(topMm, 0, document.Pages.Count * pitchMm - GapMm - Window.Height / scale);
        DrawPages(ui.Painter, scale, new Box(0, 0, widthMm, heightMm));
        ui.Paragraph(
            notice(),
            new Box(290, 46, 90, Math.Min(45, 175 - 26 * choices.Length)),
            Ui.Hint.In(Palette.Ink),
            inMiddle: true
        );
        Choice? chosen = null;
        foreach ((int index, Choice choice) in choices.Index())
        {
            var button = new Box(290, Window.Bottom + 3 - 26 * (choices.Length - index), 90, 23);
            chosen = ui.Button(button, choice.Label, primary: choice.Key == Key.Enter, choice.Key) ? choice : chosen;
        }

        chosen?.Act();
    }

    private void DrawPages(Painter painter, double scale, Box sheet)
    {
        SKCanvas canvas = painter.Canvas;
        canvas.Save();
        canvas.ClipRect(SKRect.Create((float)Window.Left, (float)Window.Top, (float)Window.Width, (float)Window.Height));
        canvas.Translate((float)Window.Left, (float)(Window.Top - topMm * scale));
        canvas.Scale((float)scale);
        foreach (SKPicture page in document.Pages)
        {
            painter.Fill(sheet, Palette.White);
            canvas.DrawPicture(page);
            canvas.Translate(0, (float)(sheet.Height + GapMm));
        }

        canvas.Restore();
        painter.Outline(Window, Palette.Muted, 0.35);
    }
}
