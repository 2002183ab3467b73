using static ScreeningKiosk.Station.Demonstration;

namespace ScreeningKiosk.Station;

internal static class LookTapDemonstration
{
    public static void Show(Scene scene, double timeMs)
    {
        SceneItem[] items =
        [
            new("", new(0, -24), 9, ItemLook.Home),
            new("1", new(-46, 14), 9, ItemLook.YellowLight),
            new("2", new(42, 20), 9, ItemLook.GreenLight),
        ];
        Follow(scene, [.. items.Append(items[0]).Select(item => item.Centre)], timeMs, items);
    }
}
