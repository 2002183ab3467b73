using System.Runtime.CompilerServices;

namespace ScreeningKiosk.Exchange.Gaze;

/// <summary>Many programs write lost gaze as a corner of the screen, even for one sample.</summary>
internal static class LostCodes
{
    private static readonly PointMm[] Codes = [new(0, 0), new(-1, -1)];

    /// <summary>In the file's own coordinates.</summary>
    public static bool IsCode(PointMm point) => point == Codes[0] || point == Codes[1];

    /// <summary>Marks them as lost, in place, and says so.</summary>
    public static GazeFile Remove(GazeFile file)
    {
        int count = RemoveCornerCodes(file);
        return count == 0 ? file : file.Warn($"{count} samples hold a code such as 0,0, and are read as lost");
    }

    /// <summary>Where the origin is the screen's centre, 0,0 is a real place.</summary>
    [MethodImpl(Compile.PerSample)]
    private static int RemoveCornerCodes(GazeFile file)
    {
        if (file.Pixels is not { } grid || grid.ToMm(0, 0).X > -file.Geometry.WidthMm / 4)
        {
            return 0;
        }

        PointMm zero = grid.ToMm(Codes[0].X, Codes[0].Y);
        PointMm minusOne = grid.ToMm(Codes[1].X, Codes[1].Y);
        int count = 0;
        foreach (ref Sample sample in file.Samples.AsSpan())
        {
            if ((sample.XMm == zero.X && sample.YMm == zero.Y) || (sample.XMm == minusOne.X && sample.YMm == minusOne.Y))
            {
                sample = Sample.Lost(sample.TimeMs);
                count++;
            }
        }

        return count;
    }
}
