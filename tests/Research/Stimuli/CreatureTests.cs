using System.Text.RegularExpressions;
using ScreeningKiosk.Reports.Drawing;
using ScreeningKiosk.Research.Stimuli;
using SkiaSharp;

namespace ScreeningKiosk.Tests.Research.Stimuli;

public sealed class CreatureTests
{
    private const int SidePx = 100;

    [Fact]
    public void ThereAreFourClassesOf343WithNamesOfTheirOwn()
    {
        Assert.Equal([343, 343, 343, 343], Creatures.Space.Classes.Select(members => members.Count));
        Assert.Equal(1372, Creatures.Space.Classes.SelectMany(members => members).DistinctBy(each => each.Name).Count());
        Assert.Equal([-1, 0, 1], Creatures.Space.Classes[0].Single(each => each.Name == "hoppers/1-4-7").Point);
    }

    [Fact]
    public void APartsEndsHaveTheSameCommandsAndStayInTheFrame()
    {
        Assert.All(Species.All.SelectMany(species => species.Parts), part =>
        {
            Assert.Equal(Regex.Replace(part.From, @"[-\d]", ""), Regex.Replace(part.To, @"[-\d]", ""));
            Assert.True(new SKRect(-98, -98, 98, 98).Contains(part.OutlineAt(-1).TightBounds), part.Name);
            Assert.True(new SKRect(-98, -98, 98, 98).Contains(part.OutlineAt(1).TightBounds), part.Name);
        });
    }

    [Fact]
    public void EveryStepShowsAndNoTwoAxesChangeTheSamePixel()
    {
        Assert.All(Species.All, species =>
        {
            var changedByOthers = new HashSet<int>();
            for (var axis = 0; axis < 3; axis++)
            {
                var changed = new HashSet<int>();
                for (var level = 1; level < 7; level++)
                {
                    var before = Render(NameOf(species, axis, level));
                    var after = Render(NameOf(species, axis, level + 1));
                    var step = Enumerable.Range(0, before.Length).Where(i => before[i] != after[i]).ToArray();
                    Assert.InRange(step.Length, 50, before.Length / 5);
                    changed.UnionWith(step);
                }

                Assert.Empty(changed.Intersect(changedByOthers));
                changedByOthers.UnionWith(changed);
            }
        });
    }

    [Fact]
    public void ADimPictureLoses50OfEachColourAndLeavesTheBackground()
    {
        var name = Creatures.Space.Classes[0][171].Picture;
        var plain = Render(name);
        var dim = Render(Pictures.Dimmed(name));
        var belly = 70 * SidePx + 50;
        Assert.Equal(new SKColor(0x4F, 0xB8, 0xAE), plain[belly]);
        Assert.Equal(new SKColor(0x4F - 50, 0xB8 - 50, 0xAE - 50), dim[belly]);
        Assert.Equal(SKColors.White, dim[0]);
    }

    private static string NameOf(Species species, int axis, int level)
    {
        int[] levels = [7, 7, 7];
        levels[axis] = level;
        var name = $"{species.Name.ToLowerInvariant()}/{string.Join('-', levels)}";
        return Creatures.Space.Classes.SelectMany(members => members).Single(each => each.Name == name).Picture;
    }

    private static SKColor[] Render(string picture)
    {
        using var bitmap = new SKBitmap(SidePx, SidePx);
        using var canvas = new SKCanvas(bitmap);
        using var painter = new Painter(canvas);
        canvas.Clear(SKColors.White);
        ItemArt.Draw(painter, new SceneItem("", new PointMm(50, -50), 50, ItemLook.Picture) { Picture = picture });
        return bitmap.Pixels;
    }
}
