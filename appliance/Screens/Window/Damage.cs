using System.Runtime.InteropServices;
using ScreeningKiosk.Reports.Drawing;
using SkiaSharp;

namespace ScreeningKiosk.Screens;

/// <summary>Remembers what a window shows, and finds the areas in which the next frame differs.</summary>
internal sealed class Damage
{
    // Each area costs a pass over the frame's picture and a round trip to the X server.
    private const int MostAreas = 48;

    private readonly List<SKRectI> areas = new(MostAreas + 1);
    private Fingerprint[] tiles = [];
    private Fingerprint? backdrop;
    private Fingerprint look;

    /// <summary>The next frame differs everywhere.</summary>
    public void Forget() => backdrop = null;

    /// <summary>The areas do not overlap, and are good until the next call. From now on the window is taken to show this frame.</summary>
    public ReadOnlySpan<SKRectI> Take(RecordedFrame frame)
    {
        areas.Clear();
        if (frame.Backdrop != backdrop)
        {
            areas.Add(frame.Whole);
        }
        else if (frame.Look != look)
        {
            FindAreas(frame);
        }

        backdrop = frame.Backdrop;
        look = frame.Look;
        Array.Resize(ref tiles, frame.Tiles.Length);
        frame.Tiles.CopyTo(tiles);
        return CollectionsMarshal.AsSpan(areas);
    }

    private void FindAreas(RecordedFrame frame)
    {
        const int side = RecordedFrame.TilePx;
        ReadOnlySpan<Fingerprint> next = frame.Tiles;
        for (int index = 0; index < next.Length && areas.Count <= MostAreas; index++)
        {
            if (next[index] != tiles[index])
            {
                (int row, int column) = Math.DivRem(index, frame.Columns);
                Add(SKRectI.Intersect(SKRectI.Create(column * side, row * side, side, side), frame.Whole));
            }
        }

        // With no tile changed, something was drawn past the painter, and may be anywhere.
        if (areas.Count is 0 or > MostAreas)
        {
            areas.Clear();
            areas.Add(frame.Whole);
        }
    }

    /// <summary>Areas that touch become one.</summary>
    private void Add(SKRectI area)
    {
        int index = 0;
        while (index < areas.Count)
        {
            if (areas[index].IntersectsWithInclusive(area))
            {
                area = SKRectI.Union(area, areas[index]);
                areas.RemoveAt(index);
                index = 0;
            }
            else
            {
                index++;
            }
        }

        areas.Add(area);
    }
}
