namespace ScreeningKiosk.Tasks.Cancellation;

internal static class CancellationReplay
{
    /// <summary>The marks stay here, though the patient saw each only briefly.</summary>
    public static void Redraw(Trial trial, TaskEvent[] past, Scene scene)
    {
        scene.Items.AddRange(trial.Targets.Select(CancellationLayout.Bar));
        scene.Items.AddRange(
            past.Where(entry => entry.Kind == CancellationTask.Marked)
                .Select(entry => trial.Targets.ElementAtOrDefault(MarkDetail.Of(entry).Item))
                .OfType<Target>()
                .Select(item => new SceneItem("", item.Centre(), item.RadiusMm, ItemLook.Mark))
        );
    }
}
