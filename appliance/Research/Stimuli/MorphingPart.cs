using System.Globalization;
using SkiaSharp;

namespace ScreeningKiosk.Research.Stimuli;

/// <summary>A part of a creature, between two SVG paths that have the same commands, with a space between any two words.</summary>
internal sealed record MorphingPart(string Name, SKColor Colour, string From, string To)
{
    /// <summary>Drawn again, mirrored left to right.</summary>
    public bool IsPaired { get; init; }

    /// <summary>Above 0, the path is the middle of a limb of this width, and not an outline.</summary>
    public float LimbWidth { get; init; }

    /// <param name="level">From −1 to 1. Every point moves along a straight line, in equal steps.</param>
    public SKPath OutlineAt(double level)
    {
        IEnumerable<string> words = From.Split(' ').Zip(To.Split(' '), (from, to) => Between(from, to, (level + 1) / 2));
        SKPath path = SKPath.ParseSvgPathData(string.Join(' ', words));
        if (LimbWidth == 0)
        {
            return path;
        }

        using (path)
        {
            using var pen = new SKPaint
            {
                Style = SKPaintStyle.Stroke,
                StrokeWidth = LimbWidth,
                StrokeCap = SKStrokeCap.Round,
                StrokeJoin = SKStrokeJoin.Round,
            };
            return pen.GetFillPath(path, 8f);
        }
    }

    private static string Between(string from, string to, double share)
    {
        if (char.IsLetter(from[0]))
        {
            return from;
        }

        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        return string.Join(',', from.Split(',').Zip(to.Split(','), (a, b) => $"{double.Lerp(Number(a), Number(b), share):0.##}"));
    }
}
