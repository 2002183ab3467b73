using System.Runtime.InteropServices;

namespace ScreeningKiosk.Tests.Printing;

/// <summary>Reads PWG raster with CUPS's own library.</summary>
internal static unsafe partial class CupsRaster
{
    private const string Library = "libcups.so.2";

    /// <summary>Each page's size in inches, and how dark it is on average.</summary>
    public static List<(double Width, double Height, double Ink)> Pages(string path)
    {
        using var file = File.OpenHandle(path);
        var (raster, header, pages) = (
            cupsRasterOpen((int)file.DangerousGetHandle(), 0),
            new int[1796 / 4],
            new List<(double, double, double)>()
        );
        while (cupsRasterReadHeader2(raster, header) != 0)
        {
            var (dpi, width, height) = ((double)header[276 / 4], header[372 / 4], header[376 / 4]);
            var pixels = new byte[header[392 / 4] * height];
            Assert.Equal(pixels.Length, cupsRasterReadPixels(raster, pixels, pixels.Length));
            pages.Add(
                (
                    Math.Round(width / dpi, 1),
                    Math.Round(height / dpi, 1),
                    header[388 / 4] == 1
                        ? (double)pixels.Sum(value => byte.PopCount(value)) / width / height
                        : pixels.Average(value => 1 - value / 255.0)
                )
            );
        }

        cupsRasterClose(raster);
        return pages;
    }

    [LibraryImport(Library)]
    private static partial nint cupsRasterOpen(int file, int mode);

    [LibraryImport(Library)]
    private static partial int cupsRasterReadHeader2(nint raster, [Out] int[] header);

    [LibraryImport(Library)]
    private static partial int cupsRasterReadPixels(nint raster, [Out] byte[] pixels, int length);

    [LibraryImport(Library)]
    private static partial void cupsRasterClose(nint raster);
}
