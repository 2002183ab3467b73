using static ScreeningKiosk.Station.Demonstration;

namespace ScreeningKiosk.Station;

internal static class CancellationDemonstration
{
    public static void Show(Scene scene, double timeMs)
    {
        SceneItem[] items =
        [
            new("", new(-30, 16), 9, ItemLook.OrangeBar),
            new("", new(30, -4), 9, ItemLook.OrangeBar),
            new("", new(0, -30), 9, ItemLook.DoneButton),
            new("", new(0, 18), 9, ItemLook.BlueBar),
            new("", new(-32, -10), 9, ItemLook.OrangeBar, 90),
            new("", new(56, 18), 9, ItemLook.OrangeBar, 90),
            new("", new(-62, 4), 9, ItemLook.BlueBar),
        ];
        (int reached, double restedMs) = Follow(scene, [new(-5, -4), .. items[..3].Select(item => item.Centre)], timeMs, items);
        scene.Items.AddRange(
            reached is 1 or 2 && restedMs < 500 ? [new SceneItem("", items[reached - 1].Centre, 12, ItemLook.Mark)] : []
        );
    }
}
