using System.Buffers.Binary;
using System.Text;
using ScreeningKiosk.Reports.Layout;
using SkiaSharp;

namespace ScreeningKiosk.Reports.Printing;

/// <summary>PWG 5102.4 raster, 8 bits of sRGB or grey.</summary>
internal static class PwgRaster
{
    private const int HeaderBytes = 1796;
    private const int MostRepeatedLines = 256;
    private const int LongestRun = 128;

    public static byte[] Encode(Document document, int dpi, bool colour)
    {
        using var output = new MemoryStream();
        output.Write("RaS2"u8);
        for (int page = 0; page < document.Pages.Count; page++)
        {
            using SKBitmap bitmap = document.Raster(page, dpi);
            output.Write(Header(document, bitmap, dpi, colour));
            ReadOnlySpan<uint> pixels = System.Runtime.InteropServices.MemoryMarshal.Cast<byte, uint>(bitmap.GetPixelSpan());
            int width = bitmap.Width;
            int height = bitmap.Height;
            for (int row = 0, lines; row < height; row += lines)
            {
                ReadOnlySpan<uint> line = pixels.Slice(row * width, width);
                lines = 1;
                while (
                    lines < MostRepeatedLines
                    && row + lines < height
                    && line.SequenceEqual(pixels.Slice((row + lines) * width, width))
                )
                {
                    lines++;
                }

                output.WriteByte((byte)(lines - 1));
                WriteRuns(output, line, colour);
            }
        }

        return output.ToArray();
    }

    private static void WriteRuns(MemoryStream output, ReadOnlySpan<uint> line, bool colour)
    {
        while (!line.IsEmpty)
        {
            int length = Math.Min(LongestRun, line.IndexOfAnyExcept(line[0]) is >= 0 and var other ? other : line.Length);
            byte red = (byte)(line[0] >> 16);
            byte green = (byte)(line[0] >> 8);
            byte blue = (byte)line[0];
            output.WriteByte((byte)(length - 1));
            output.Write(colour ? [red, green, blue] : [(byte)((54 * red + 183 * green + 19 * blue) >> 8)]);
            line = line[length..];
        }
    }

    private static byte[] Header(Document document, SKBitmap bitmap, int dpi, bool colour)
    {
        byte[] header = new byte[HeaderBytes];
        int channels = colour ? 3 : 1;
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
        Put(Depths, 8, 8 * channels, bitmap.Width * channels);
        Put(ColourSpace, colour ? 19 : 18);
        Put(Colours, channels);
        Put(PageCountAndTransforms, document.Pages.Count, 1, 1);
        Encoding.ASCII.GetBytes(document.Paper.PwgName(), header.AsSpan(PaperName));
        return header;
    }
}
