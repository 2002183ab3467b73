namespace ScreeningKiosk.Tasks.Cancellation;

/// <summary>The patient marks every upright orange bar. A mark shows briefly and vanishes, so that a second visit can be seen.</summary>
internal sealed class CancellationTask(Trial trial) : FramedTask
{
    public const string Shown = "shown";

    /// <summary>Its detail "item" is an index into the targets.</summary>
    public const string Marked = "mark";
    public const string Done = "done";
    public const string TimedOut = "timed-out";

    // Ours, all. The button comes late, so that it is not pressed for a start.
    public const double TimeLimitMs = 180_000;
    public const double MarkMs = 450;
    public const double DwellMs = 400;
    public const double DoneAfterMs = 10_000;

    private readonly TapDetector taps = new(trial.Response, DwellMs);
    private readonly SceneItem[] bars = [.. trial.Targets.Select(CancellationLayout.Bar)];
    private readonly HashSet<int> unmarked =
    [
        .. trial.Targets.Index().Where(item => item.Item.Label == CancellationLayout.TargetLabel).Select(item => item.Index),
    ];
    private (int Item, double TimeMs) lastMark = (0, double.NegativeInfinity);
    private double stoppedMs;
    private bool begun;

    protected override void Restart(double showMs) => stoppedMs = showMs - ClockStops.Of(Events).OnClock(showMs);

    protected override void Advance(double showMs)
    {
        if (!begun)
        {
            begun = true;
            NoteWhenShown(Shown);
        }

        Scene.Items.Clear();
        Scene.Items.AddRange(bars);
        if (showMs - lastMark.TimeMs < MarkMs)
        {
            Scene.Items.Add(
                new SceneItem("", trial.Targets[lastMark.Item].Centre(), trial.Targets[lastMark.Item].RadiusMm, ItemLook.Mark)
            );
        }

        if (CanFinish(showMs))
        {
            Scene.Items.Add(CancellationLayout.DoneButton(trial));
        }

        if (HasLasted(TimeLimitMs + stoppedMs, showMs))
        {
            Finish(showMs, TimedOut);
        }
    }

    protected override void TakeHand(Sample sample)
    {
        if (taps.IsTap(sample) && sample.TimeMs >= OnsetMs)
        {
            Tap(sample);
        }
    }

    private void Tap(Sample sample)
    {
        SceneItem button = CancellationLayout.DoneButton(trial);
        (int index, Target nearest) = trial.Targets.Index().MinBy(item => item.Item.Centre().DistanceTo(sample.Position));
        if (nearest.Contains(sample.Position))
        {
            lastMark = (index, sample.TimeMs);
            unmarked.Remove(index);
            Note(sample.TimeMs, Marked, new MarkDetail(index).Text());
        }
        else if (CanFinish(sample.TimeMs) && button.Centre.DistanceTo(sample.Position) <= 1.3 * button.RadiusMm)
        {
            Finish(sample.TimeMs, Done);
        }
    }

    /// <summary>The practice offers the button as soon as all its targets are marked.</summary>
    private bool CanFinish(double timeMs) =>
        ElapsedMs(timeMs) - stoppedMs >= DoneAfterMs || (trial.Practice && unmarked.Count == 0);

    private void Finish(double timeMs, string how)
    {
        Note(timeMs, how);
        IsFinished = true;
    }
}
