using SkiaSharp;

namespace ScreeningKiosk.Tests.Studies;

/// <summary>Pictures of scattered shapes, in a subfolder for each kind of shape.</summary>
internal static class SimulatedPictures
{
    private static readonly string[] Kinds = ["discs", "lines", "boxes", "rings"];

    public static void Write(string folder, int classes, int perClass, int sidePx, int shapes)
    {
        for (int kind = 0; kind < classes; kind++)
        {
            string subfolder = Directory.CreateDirectory(Path.Combine(folder, Kinds[kind])).FullName;
            for (int index = 0; index < perClass; index++)
            {
                byte[] jpeg = Jpeg(Kinds[kind], Seeds.Random(index, kind), sidePx, shapes);
                File.WriteAllBytes(Path.Combine(subfolder, $"simulated-{index}.jpg"), jpeg);
            }
        }
    }

    private static byte[] Jpeg(string kind, Random random, int sidePx, int shapes)
    {
        using var bitmap = new SKBitmap(sidePx, sidePx);
        using var canvas = new SKCanvas(bitmap);
        using var paint = new SKPaint { IsAntialias = true, IsStroke = kind == "rings" };
        canvas.Clear(SKColors.Gray);
        for (int shape = 0; shape < shapes; shape++)
        {
            var place = new SKPoint(random.Next(sidePx), random.Next(sidePx));
            float size = (float)(sidePx / Math.Sqrt(shapes) * random.Between(0.15, 0.6));
            paint.Color = new SKColor((uint)random.Next()).WithAlpha(byte.MaxValue);
            paint.StrokeWidth = size / 2;
            switch (kind)
            {
                case "lines":
                    canvas.DrawLine(place, place + new SKPoint(8 * size, size * random.Next(-8, 9)), paint);
                    break;
                case "boxes":
                    canvas.DrawRect(place.X, place.Y, 3 * size, size, paint);
                    break;
                default:
                    canvas.DrawCircle(place, size, paint);
                    break;
            }
        }

        using SKData data = bitmap.Encode(SKEncodedImageFormat.Jpeg, 90);
        return data.ToArray();
    }
}
