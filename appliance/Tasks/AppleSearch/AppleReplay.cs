using static ScreeningKiosk.Tasks.AppleSearch.AppleMessages;

namespace ScreeningKiosk.Tasks.AppleSearch;

internal sealed class AppleReplay : FramedReplay
{
    // Beyond this, a pause came between.
    private const double LongestLagMs = 100;

    private readonly AppleDisplay display;
    private readonly List<PointMm> corners = [];

    public AppleReplay(Recording recording)
        : base(recording)
    {
        display = new AppleDisplay(Trial);

        // No event names the corner, so the seed's numbers are drawn again in the task's order.
        Random random = Seeds.Random(Trial.Seed);
        AppleDesign.Cells(Trial.Practice, random);
        foreach (TaskEvent flyIn in Events.Where(entry => entry.Kind == FlyIn))
        {
            AppleArray.Lay(SearchDetail.Of(flyIn).Cell, random);
            corners.Add(display.PickCorner(random));
        }
    }

    protected override bool IsKhaki => true;

    protected override void Draw(Scene scene, TaskEvent[] past, double timeMs)
    {
        if (Trial.Response == Response.Gaze)
        {
            scene.Cursor = null;
        }

        if (Latest(past, FlyIn, NoGazeToApple, Fixation, Search, Reward, Blank) is not { } onset)
        {
            return;
        }

        double elapsedMs = timeMs - onset.TimeMs;
        switch (onset.Kind)
        {
            case FlyIn:
                scene.Items.Add(display.FlyingApple(corners[past.Count(entry => entry.Kind == FlyIn) - 1], elapsedMs));
                break;
            case NoGazeToApple:
                DrawAttentionGetter(scene, timeMs - AttentionOnsetMs(onset));
                break;
            case Fixation:
                scene.Items.Add(display.Cross);
                break;
            case Search or Reward:
                double rewardMs = onset.Kind == Reward ? elapsedMs : 0;
                IEnumerable<TaskEvent> items = past.SplitAt(Search)[^1].Where(entry => entry.Kind == TaskEvent.Item);
                scene.Items.AddRange(
                    items.Select(ItemDetail.Of).Select(item => display.InArray(item.Look, item.Place, rewardMs))
                );
                break;
        }
    }

    private void DrawAttentionGetter(Scene scene, double elapsedMs)
    {
        if (elapsedMs < 0)
        {
            scene.Items.Add(display.FlyingApple(default, AppleDesign.FlyInMs));
        }
        else if (elapsedMs < AppleDesign.AttentionGetterMs)
        {
            scene.Items.Add(display.AttentionGetter(elapsedMs));
        }
    }

    /// <summary>It has no message. It begins a little after the time limit, and the next apple follows it directly.</summary>
    private double AttentionOnsetMs(TaskEvent limit)
    {
        TaskEvent? next = Array.Find(Events, entry => entry.Kind == FlyIn && entry.TimeMs > limit.TimeMs);
        double? lagMs = next?.TimeMs - AppleDesign.AttentionGetterMs - limit.TimeMs;
        return limit.TimeMs + (lagMs is > 0 and < LongestLagMs ? lagMs.Value : 0);
    }
}
