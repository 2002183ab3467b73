using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Reports.Layout;

namespace ScreeningKiosk.Reports.Overview;

/// <summary>The first page's pictures, as large as the room allows: side by side, or with the first twice as large as two others.</summary>
internal sealed class PictureStrip(Picture[] pictures, PageFlow flow)
{
    private const double GapMm = 4;
    private const double TitleMm = 4.6;
    private const double LegendMm = 5.5;

    // Height over width, of a trail or a sheet with its margin.
    private const double Shape = 0.61;
    private const double SmallestMm = 30;
    private const double LeastStackedMm = 66;
    private const double WidestMm = 125;

    public double LeastHeightMm => pictures.Length == 0 ? 0 : TitleMm + SmallestMm + LegendMm;

    private double ColumnMm => Math.Min(WidestMm, (flow.Width - GapMm * (pictures.Length - 1)) / pictures.Length);

    public void Add(double roomMm)
    {
        if (pictures.Length == 0)
        {
            return;
        }

        double stackedMm = 2 * (TitleMm + Shape * ColumnMm) + 1;
        if (pictures.Length == 3 && roomMm - LegendMm >= LeastStackedMm)
        {
            flow.Block(Math.Min(stackedMm, roomMm - LegendMm), DrawFirstLarge);
        }
        else
        {
            flow.Block(TitleMm + Math.Clamp(roomMm - TitleMm - LegendMm, SmallestMm, Shape * ColumnMm), DrawSideBySide);
        }

        flow.Legend(LegendMm, pictures.SelectMany(each => each.Legend).DistinctBy(entry => entry.Label));
    }

    private void DrawSideBySide(Box box)
    {
        foreach ((int index, Picture picture) in pictures.Index())
        {
            Draw(picture, box with { Left = box.Left + index * (ColumnMm + GapMm), Width = ColumnMm });
        }
    }

    private void DrawFirstLarge(Box box)
    {
        var small = new Box(box.Right - ColumnMm, box.Top, ColumnMm, (box.Height - 1) / 2);
        Draw(pictures[0], box with { Width = box.Width - ColumnMm - GapMm });
        Draw(pictures[1], small);
        Draw(pictures[2], small with { Top = small.Bottom + 1 });
    }

    private void Draw(Picture picture, Box box)
    {
        flow.Painter.Fit(flow.Say(picture.Title), box with { Height = TitleMm }, Styles.Small.Strong.In(Palette.Ink));
        picture.Draw(flow, box with { Top = box.Top + TitleMm, Height = box.Height - TitleMm });
    }
}
