using static ScreeningKiosk.Tasks.LookTap.LookTapTask;

namespace ScreeningKiosk.Tasks.LookTap;

internal sealed class LookTapReplay(Recording recording) : FramedReplay(recording)
{
    private readonly BlockPlan[] blocks = LookTapDesign.Blocks(recording.Trial);

    protected override void Draw(Scene scene, TaskEvent[] past, double timeMs)
    {
        int ended = past.Count(entry => entry.Kind == TrialEnded);
        foreach (BlockPlan plan in blocks)
        {
            if (ended < plan.Repetitions)
            {
                DrawBlock(scene, past, plan, isAtStart: ended == 0);
                return;
            }

            ended -= plan.Repetitions;
        }
    }

    private void DrawBlock(Scene scene, TaskEvent[] past, BlockPlan plan, bool isAtStart)
    {
        double pitchMm = LookTapDesign.PitchMm(Trial.Geometry);
        bool isLooking = plan.Mode == LookTapMode.Look;
        bool areLit = Latest(past, TrialBegan, TrialEnded)?.Kind == TrialBegan;
        if (isLooking)
        {
            scene.Cursor = null;
        }

        PointMm home = LookTapDesign.Home(Trial.Geometry);
        scene.Items.Add(new SceneItem(isLooking ? "look" : "", home, RadiusShare * pitchMm, ItemLook.Home, Ringed: !areLit));
        if (areLit && past.SplitAt(BlockBegan) is [.., var block])
        {
            IEnumerable<PointMm> places = block.Where(entry => entry.Kind == TaskEvent.Item).Select(Details.Place);
            scene.Items.AddRange(Lights(places, BlockDetail.Of(block[0]).Order, pitchMm));
        }
        else if (isAtStart && blocks.Length > 1)
        {
            scene.Caption = $"{plan.Mode}-{plan.Order}".ToLowerInvariant();
        }
    }
}
