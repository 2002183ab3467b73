using ScreeningKiosk.Tasks;
using ScreeningKiosk.Tasks.FieldCheck;

namespace ScreeningKiosk.Tests.Support;

/// <summary>Sits the field check by a rule from the dots to an answer. It shares nothing with the virtual patient.</summary>
internal sealed class FieldObserver(Func<PointMm[], int> answer)
{
    private const double FrameMs = 1000 / 60.0;

    public double AnswerMs { get; init; } = 700;

    /// <summary>Where a tracker sees the gaze; null for no tracker.</summary>
    public Func<double, PointMm>? Gaze { get; init; }

    public ViewingGeometry Geometry { get; init; } = ViewingGeometry.Reference;

    public Action<FieldCheckTask, double> EachFrame { get; init; } = (_, _) => { };

    public static FieldObserver Seeing(Func<PointMm, bool> sees) => new(dots => dots.Count(sees));

    public Recording Sit(int timesSeen = 0, bool practice = false)
    {
        var trial = FieldDesign.CreateTrial(new ProtocolStep(FieldDesign.Task, practice), timesSeen, Geometry, Response.Press);
        var task = new FieldCheckTask(trial);
        PointMm[] dots = [];
        var waitedMs = 0.0;
        for (var nowMs = 0.0; !task.IsFinished; nowMs += FrameMs)
        {
            if (Gaze is not null)
            {
                task.OnGaze(new Sample(nowMs, Gaze(nowMs)));
            }

            task.OnFrame(nowMs);
            task.OnShown(nowMs);
            EachFrame(task, nowMs);
            var asks = task.Scene.Items.Exists(item => item.Look == ItemLook.NoDotButton);
            if (!asks && task.Scene.Items.FindAll(item => item.Look == ItemLook.FlashDot) is [_, ..] shown)
            {
                dots = [.. shown.Select(item => item.Centre)];
            }

            waitedMs = asks && !task.Scene.Items.Exists(item => item.Ringed) ? waitedMs + FrameMs : 0;
            if (waitedMs >= AnswerMs)
            {
                var picture = ItemLook.NoDotButton + answer(dots);
                task.OnHand(new Sample(nowMs, task.Scene.Items.Single(item => item.Look == picture).Centre) { Pressed = true });
                dots = [];
            }
        }

        return new Recording(trial, null, [], task.Events);
    }
}
