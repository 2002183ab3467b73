namespace ScreeningKiosk.Tasks.FieldCheck;

internal static class FieldReplay
{
    /// <summary>The last flash stays here, with its answer, though the patient saw it only briefly.</summary>
    public static void Redraw(Trial trial, TaskEvent[] past, Scene scene)
    {
        scene.Items.Add(FieldDesign.Ring(FieldCheckTask.RingMm));
        List<TaskEvent[]> turns = past.SplitAt(FieldCheckTask.Flashed);
        if (turns is not [.., var last])
        {
            return;
        }

        TaskEvent? answer = Array.Find(last, entry => entry.Kind == FieldCheckTask.Answered);
        scene.Items.AddRange(Flash.Of(last[0], trial).Places.Select(place => FieldDesign.Dot(trial.Targets[place])));
        for (int dots = 0; dots <= 2; dots++)
        {
            bool isChosen = answer is not null && AnswerDetail.Of(answer).Dots == dots;
            scene.Items.Add(FieldDesign.Button(trial, dots, turns.Count - 1) with { Ringed = isChosen });
        }
    }
}
