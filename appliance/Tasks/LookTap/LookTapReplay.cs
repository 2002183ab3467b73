namespace ScreeningKiosk.Tasks.LookTap;

internal static class LookTapReplay
{
    public static void Redraw(Trial trial, TaskEvent[] past, Scene scene)
    {
        double pitchMm = LookTapDesign.PitchMm(trial.Geometry);
        scene.Items.Add(new SceneItem("", LookTapDesign.Home(trial.Geometry), LookTapTask.RadiusShare * pitchMm, ItemLook.Home));
        if (
            past.SplitAt(LookTapTask.BlockBegan) is [.., var block]
            && block.LastOrDefault(entry => entry.Kind is LookTapTask.TrialBegan or LookTapTask.TrialEnded)?.Kind
                == LookTapTask.TrialBegan
        )
        {
            scene.Items.AddRange(
                LookTapTask.Lights(
                    block.Where(entry => entry.Kind == TaskEvent.Item).Select(Details.Place),
                    BlockDetail.Of(block[0]).Order,
                    pitchMm
                )
            );
        }
    }
}
