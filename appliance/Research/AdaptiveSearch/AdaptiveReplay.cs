using ScreeningKiosk.Research.Stimuli;
using ScreeningKiosk.Tasks;
using static ScreeningKiosk.Research.AdaptiveSearch.AdaptiveDesign;

namespace ScreeningKiosk.Research.AdaptiveSearch;

/// <summary>A picture is shown as a grey square, since its file is no part of the recording. Creatures are drawn anew.</summary>
internal sealed class AdaptiveReplay : FramedReplay
{
    private readonly double stimulusMs = double.PositiveInfinity;
    private readonly double[] restsEndMs;
    private readonly StimulusSpace? creatures;
    private readonly ILookup<int, ProbeDetail> probes;

    public AdaptiveReplay(Recording recording)
        : base(recording)
    {
        creatures = Trial.Design == Creatures.SpaceName ? Creatures.Space : null;
        probes = Events.Where(entry => entry.Kind == Probe).Select(ProbeDetail.Of).ToLookup(probe => probe.Trial);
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
        Stimulus stimulus = creatures?.Classes[shown.Search].FirstOrDefault(each => each.Name == shown.Name)
            ?? new Stimulus(0, shown.Point);
        string? other = creatures?.DistractorFor(shown.Search, stimulus);
        SceneItem[] items = AdaptiveDisplay.Lay(Trial, shown.Trial, shown.Search, stimulus, other);
        foreach (ProbeDetail probe in probes[shown.Trial].Take(1))
        {
            items[0] = AdaptiveDisplay.Probed(Trial, items[0], probe);
        }

        return items;
    }
}
