using static ScreeningKiosk.Station.Demonstration;

namespace ScreeningKiosk.Research.AdaptiveSearch;

internal static class AdaptiveSearchDemonstration
{
    public static void OddOneOut(Scene scene, double timeMs)
    {
        PointMm[] places = [new(-66, 16), new(-34, -14), new(-24, 20), new(26, 18), new(68, 14), new(48, -16)];
        Follow(
            scene,
            [default, places[^1]],
            timeMs,
            places
                .Select(place => new SceneItem("", place, 10, ItemLook.Star) { Difference = place == places[^1] ? 0 : 1 })
                .Append(new("", default, 6, ItemLook.Cross))
        );
    }

    public static void Watching(Scene scene, double timeMs)
    {
        scene.Items.Clear();
        scene.Items.Add(
            timeMs / StepMs % 3 < 1
                ? new SceneItem("", default, 20, ItemLook.Star)
                : new SceneItem("", default, 6, ItemLook.Cross)
        );
    }
}
