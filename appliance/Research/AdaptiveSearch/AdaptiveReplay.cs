using ScreeningKiosk.Tasks;
using static ScreeningKiosk.Research.AdaptiveSearch.AdaptiveDesign;

namespace ScreeningKiosk.Research.AdaptiveSearch;

/// <summary>A picture is shown as a grey square, since its file is no part of the recording.</summary>
internal sealed class AdaptiveReplay : FramedReplay
{
    private readonly double stimulusMs = double.PositiveInfinity;
    private readonly double[] restsEndMs;

    public AdaptiveReplay(Recording recording)
        : base(recording)
    {
        bool endsWithRest = IsOnSchedule && !Trial.Practice;
        restsEndMs =
        [
            .. Events
                .Where(entry => entry.Kind == Run || (entry.Kind == Done && endsWithRest))
                .Skip(1)
                .Select(entry => entry.TimeMs),
        ];
        if (IsOnSchedule)
        {
            // The length of a trial is a setting of the station, and shows only in the schedule.
            double[] onsetsMs = [.. Events.Where(entry => entry.Kind is Shown or Filler).Select(entry => entry.TimeMs)];
            double[] trialsMs = [.. onsetsMs.Zip(onsetsMs.Skip(1), (before, after) => after - before).Order()];
            double trialMs = trialsMs.Length > 0 ? trialsMs[trialsMs.Length / 2] : double.PositiveInfinity;
            stimulusMs = OutsideResponseTask.ShowsMs(trialMs);
        }
    }

    private bool IsOnSchedule => Trial.Response == Response.Outside;

    protected override void Draw(Scene scene, TaskEvent[] past, double timeMs)
    {
        if (Trial.Response is Response.Gaze or Response.Outside)
        {
            scene.Cursor = null;
        }

        TaskEvent? last = IsOnSchedule ? Latest(past, Shown, Filler, Done) : Latest(past, Shown, Filler, Done, Answered);
        if (last?.Kind == Done)
        {
            return;
        }

        if (last?.Kind == Shown && timeMs - last.TimeMs < stimulusMs)
        {
            scene.Items.AddRange(Lay(last));
        }
        else if (last?.Kind == Answered && timeMs - last.TimeMs < SearchTimeTask.FeedbackMs)
        {
            SceneItem target = Lay(past.Last(entry => entry.Kind == Shown))[0];
            scene.Items.AddRange(target, SearchTimeTask.MarkOn(target));
        }
        else if (restsEndMs.Any(endMs => timeMs < endMs && timeMs >= endMs - AdaptiveTask.RestMs))
        {
            scene.Caption = AdaptiveTask.RestCaption;
        }
        else
        {
            scene.Items.Add(AdaptiveDisplay.Cross(Trial));
        }
    }

    private SceneItem[] Lay(TaskEvent entry)
    {
        var shown = StimulusDetail.Of(entry);
        return AdaptiveDisplay.Lay(Trial, shown.Trial, shown.Search, new Stimulus(0, shown.Point), otherPicture: null);
    }
}
