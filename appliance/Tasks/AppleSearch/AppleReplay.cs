namespace ScreeningKiosk.Tasks.AppleSearch;

internal static class AppleReplay
{
    /// <summary>Each phase as a still picture: the apple is shown where it lands.</summary>
    public static void Redraw(Trial trial, TaskEvent[] past, Scene scene)
    {
        SceneItem Item(ItemLook look, PointMm place) =>
            new(
                "",
                place,
                (look == ItemLook.AppleSlice ? AppleDesign.SliceHeightPx : AppleDesign.ApplePx / (look == ItemLook.Cross ? 3 : 1))
                    / 2
                    * AppleDesign.MmPerPx(trial),
                look
            );
        scene.Khaki = true;
        scene.Items.AddRange(
            past.LastOrDefault(entry => entry.IsMessage())?.Kind switch
            {
                null or AppleMessages.Blank => [],
                AppleMessages.FlyIn or AppleMessages.GazeToApple => [Item(ItemLook.RedApple, default)],
                AppleMessages.NoGazeToApple => [Item(ItemLook.AttentionGetter, default)],
                AppleMessages.Fixation => [Item(ItemLook.Cross, default)],
                _ => (past.SplitAt(AppleMessages.Search).LastOrDefault() ?? [])
                    .Where(entry => entry.Kind == TaskEvent.Item)
                    .Select(ItemDetail.Of)
                    .Select(item => Item(item.Look, item.Place)),
            }
        );
    }
}
