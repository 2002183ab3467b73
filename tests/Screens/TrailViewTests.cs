using CsCheck;
using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Screens;
using SkiaSharp;

namespace ScreeningKiosk.Tests.Screens;

public sealed class TrailViewTests
{
    private const int PxPerMm = 4;

    [Fact]
    [Trait("Speed", "Slow")]
    public void TheTrailLooksLikeRoundStrokesBetweenAllItsJoinedPoints() =>
        Gen.Int.ForAll(
            seed =>
            {
                var (random, heading, trail) = (Seeds.Random(seed), 0.0, new List<TrailPoint> { new(default, Joined: false) });
                for (var step = 0; step < 80; step++)
                {
                    heading += random.Chance(0.1) ? random.Between(-Math.PI, Math.PI) : random.Between(-0.15, 0.15);
                    trail.Add(
                        new(trail[^1].Position + new PointMm(Math.Cos(heading), Math.Sin(heading)) * 1.5, step % 30 is < 26)
                    );
                }

                var quick = Ink(painter => TrailView.Draw(painter, [.. trail]));
                byte[] Plain(double widthMm) =>
                    Ink(painter =>
                    {
                        foreach (var (from, to) in trail.Zip(trail.Skip(1)).Where(pair => pair.Second.Joined))
                        {
                            painter.Line(from.Position.X, -from.Position.Y, to.Position.X, -to.Position.Y, Palette.Ink, widthMm);
                        }
                    });
                Assert.DoesNotContain(Plain(0.8).Zip(quick), pixel => pixel is (255, < 128));
                Assert.DoesNotContain(Plain(2.4).Zip(quick), pixel => pixel is (0, > 128));
            },
            count: 10
        );

    private static byte[] Ink(Action<Painter> draw)
    {
        using var bitmap = new SKBitmap(150 * PxPerMm, 150 * PxPerMm, SKColorType.Alpha8, SKAlphaType.Premul);
        using var canvas = new SKCanvas(bitmap);
        using var painter = new Painter(canvas);
        canvas.Clear();
        canvas.Scale(PxPerMm);
        canvas.Translate(75, 75);
        draw(painter);
        return bitmap.Bytes;
    }
}
