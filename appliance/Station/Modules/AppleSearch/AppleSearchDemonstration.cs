using static ScreeningKiosk.Station.Demonstration;

namespace ScreeningKiosk.Station;

internal static class AppleSearchDemonstration
{
    public static void Show(Scene scene, double timeMs)
    {
        SceneItem[] items =
        [
            new("", new(-60, 12), 13, ItemLook.BlueApple),
            new("", new(-26, -10), 19, ItemLook.AppleSlice),
            new("", new(12, 18), 13, ItemLook.BlueApple),
            new("", new(76, 14), 19, ItemLook.AppleSlice),
            new("", new(46, -14), 13, ItemLook.RedApple),
        ];
        (int reached, double restedMs) = Follow(scene, [new(0, -22), items[^1].Centre], timeMs, items);
        scene.Items[^1] = items[^1] with { AngleDeg = reached == 1 ? 180 * double.SinPi(Math.Min(1, restedMs / StepMs)) : 0 };
    }
}
