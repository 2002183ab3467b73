namespace ScreeningKiosk.Screens;

/// <summary>Looping examples for the instructions, for patients who cannot read them. Each fits 170 by 70 units round the origin.</summary>
internal static class Demonstrations
{
    private const double StepMs = 1100;

    public static Action<Scene, double> Trail(string[] labels) =>
        (scene, timeMs) =>
        {
            PointMm[] places =
            [
                .. labels.Select((_, index) => new PointMm((index - (labels.Length - 1) / 2.0) * 42, index % 2 == 0 ? -15 : 15)),
            ];
            int reached = Follow(
                scene,
                places,
                timeMs,
                labels.Select((label, index) => new SceneItem(label, places[index], 10, ItemLook.Plain))
            ).Reached;
            scene.Trail.Clear();
            scene.Trail.AddRange(
                places.Take(reached + 1).Append(scene.Cursor!.Value).Select(point => new TrailPoint(point, Joined: true))
            );
        };

    public static void Apple(Scene scene, double timeMs)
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

    public static void Cancellation(Scene scene, double timeMs)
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

    public static void LookTap(Scene scene, double timeMs)
    {
        SceneItem[] items =
        [
            new("", new(0, -24), 9, ItemLook.Home),
            new("1", new(-46, 14), 9, ItemLook.YellowLight),
            new("2", new(42, 20), 9, ItemLook.GreenLight),
        ];
        Follow(scene, [.. items.Append(items[0]).Select(item => item.Centre)], timeMs, items);
    }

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

    /// <summary>Shows the items, with the cursor resting at each place in turn and then going on.</summary>
    private static (int Reached, double RestedMs) Follow(
        Scene scene,
        PointMm[] places,
        double timeMs,
        IEnumerable<SceneItem> items
    )
    {
        double steps = timeMs / StepMs % (places.Length + 0.5);
        int reached = Math.Min((int)steps, places.Length - 1);
        double share = Math.Clamp((steps - reached - 0.4) / 0.6, 0, 1);
        scene.Cursor = places[reached].Towards(places[Math.Min(reached + 1, places.Length - 1)], share * share * (3 - 2 * share));
        scene.Items.Clear();
        scene.Items.AddRange(items);
        return (reached, (steps - reached) * StepMs);
    }
}
