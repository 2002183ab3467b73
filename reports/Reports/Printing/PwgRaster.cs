using System.Buffers.Binary;
using System.Text;
using ScreeningKiosk.Reports.Layout;
using SkiaSharp;

namespace ScreeningKiosk.Reports.Printing;

/// <summary>PWG 5102.4 raster.</summary>
internal static class PwgRaster
{
    private const int HeaderBytes = 1796;
    private const int MostRepeatedLines = 256;
    private const int LongestRun = 128;

    /// <summary>Bayer's 4 × 4 ordered dither, so that pale marks do not vanish on a printer that has only black.</summary>
    private static readonly byte[] Dither = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];

    public static byte[] Encode(Document document, int dpi, RasterType type)
    {
        using var output = new MemoryStream();
        output.Write("RaS2"u8);
        for (int page = 0; page < document.Pages.Count; page++)
        {
            using SKBitmap bitmap = document.Raster(page, dpi);
            output.Write(Header(document, bitmap, dpi, type));
            byte[] line = Line(bitmap, 0, type);
            int repeats = 0;
            for (int row = 1; row < bitmap.Height; row++)
            {
                byte[] next = Line(bitmap, row, type);
                if (repeats + 1 < MostRepeatedLines && next.AsSpan().SequenceEqual(line))
                {
                    repeats++;
                    continue;
                }

                WriteLine(output, line, repeats, type.Channels);
                line = next;
                repeats = 0;
            }

            WriteLine(output, line, repeats, type.Channels);
        }

        return output.ToArray();
    }

    private static byte[] Line(SKBitmap bitmap, int row, RasterType type)
    {
        ReadOnlySpan<byte> pixels = bitmap.GetPixelSpan().Slice(row * bitmap.RowBytes, 4 * bitmap.Width);
        byte[] line = new byte[type.BytesPerLine(bitmap.Width)];
        for (int column = 0; 4 * column < pixels.Length; column++)
        {
            byte blue = pixels[4 * column];
            byte green = pixels[4 * column + 1];
            byte red = pixels[4 * column + 2];
            int grey = (54 * red + 183 * green + 19 * blue) >> 8;
            if (type.Channels == 3)
            {
                line[3 * column] = red;
                line[3 * column + 1] = green;
                line[3 * column + 2] = blue;
            }
            else if (type.BitsPerChannel == 8)
            {
                line[column] = (byte)grey;
            }
            else if (grey < 16 * Dither[row % 4 * 4 + column % 4] + 8)
            {
                line[column / 8] |= (byte)(0x80 >> (column % 8));
            }
        }

        return line;
    }

    /// <param name="unit">The bytes that a run repeats: one pixel, or eight of one bit.</param>
    private static void WriteLine(MemoryStream output, ReadOnlySpan<byte> line, int repeats, int unit)
    {
        output.WriteByte((byte)repeats);
        while (!line.IsEmpty)
        {
            ReadOnlySpan<byte> longest = line[..Math.Min(line.Length, LongestRun * unit)];
            int length = 1 + longest.CommonPrefixLength(longest[unit..]) / unit;
            output.WriteByte((byte)(length - 1));
            output.Write(line[..unit]);
            line = line[(length * unit)..];
        }
    }

    private static byte[] Header(Document document, SKBitmap bitmap, int dpi, RasterType type)
    {
        byte[] header = new byte[HeaderBytes];
        void Put(int offset, params int[] values)
        {
            foreach ((int index, int value) in values.Index())
            {
                BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(offset + 4 * index), value);
            }
        }

        const int Resolution = 276,
            PageSize = 352,
            Size = 372,
            Depths = 384,
            ColourSpace = 400,
            Colours = 420,
            PageCountAndTransforms = 452,
            PaperName = 1732;
        "PwgRaster"u8.CopyTo(header);
        Put(Resolution, dpi, dpi);
        Put(PageSize, bitmap.Width * 72 / dpi, bitmap.Height * 72 / dpi);
        Put(Size, bitmap.Width, bitmap.Height);
        Put(Depths, type.BitsPerChannel, type.BitsPerChannel * type.Channels, type.BytesPerLine(bitmap.Width));
        Put(ColourSpace, type.ColourSpace);
        Put(Colours, type.Channels);
        Put(PageCountAndTransforms, document.Pages.Count, 1, 1);
        Encoding.ASCII.GetBytes(document.Paper.PwgName(), header.AsSpan(PaperName));
        return header;
    }
}
