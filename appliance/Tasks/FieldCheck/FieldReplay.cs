using static ScreeningKiosk.Tasks.FieldCheck.FieldCheckTask;

namespace ScreeningKiosk.Tasks.FieldCheck;

internal sealed class FieldReplay(Recording recording) : FramedReplay(recording)
{
    private readonly FieldDisplay display = new(recording.Trial);

    protected override void Draw(Scene scene, TaskEvent[] past, double timeMs)
    {
        PointMm? hand = scene.Cursor;
        scene.Cursor = null;
        TaskEvent? last = Latest(past, Flashed, Answered, Done, TimedOut);
        if (last is null)
        {
            double beganMs = Array.FindLast(past, entry => entry.Kind == TaskEvent.ClockResumed)?.TimeMs ?? 0;
            FieldDisplay.DrawWait(scene, timeMs - beganMs);
        }
        else if (last.Kind == Answered && timeMs - last.TimeMs >= display.MarkMs)
        {
            FieldDisplay.DrawWait(scene, timeMs - last.TimeMs - display.MarkMs);
        }
        else if (last.Kind is Flashed or Answered)
        {
            TaskEvent[] flashes = Array.FindAll(past, entry => entry.Kind == Flashed);
            int turn = flashes.Length - 1;
            int? answer = last.Kind == Answered ? AnswerDetail.Of(last).Dots : null;
            FieldPhase phase = answer is null ? PhaseAfterFlash(timeMs - last.TimeMs, turn) : FieldPhase.Mark;
            display.DrawTurn(scene, phase, Flash.Of(flashes[turn], Trial), turn, answer);
            if (phase == FieldPhase.Answer && Trial.Response != Response.Press)
            {
                scene.Cursor = hand;
            }
        }
    }

    private FieldPhase PhaseAfterFlash(double elapsedMs, int turn)
    {
        double darkMs = elapsedMs - display.ShowsMs(turn);
        if (darkMs < 0)
        {
            return FieldPhase.Flash;
        }

        return darkMs < FieldDisplay.GapMs ? FieldPhase.Gap : FieldPhase.Answer;
    }
}
