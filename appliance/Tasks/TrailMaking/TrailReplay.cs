namespace ScreeningKiosk.Tasks.TrailMaking;

internal static class TrailReplay
{
    /// <summary>The targets, with straight lines between those reached.</summary>
    public static void Redraw(Trial trial, TaskEvent[] past, Scene scene)
    {
        int reached = past.Count(entry => entry.Kind == TrailMakingTask.Reached);
        bool mustReturn = past.LastOrDefault(entry => entry.Kind is "error" or "returned")?.Kind == "error";
        scene.Trail.AddRange(trial.Targets.Take(reached).Select(target => new TrailPoint(target.Centre(), Joined: true)));
        scene.Items.AddRange(
            trial
                .Targets.Take(reached == 0 ? 1 : trial.Targets.Count)
                .Select(
                    (target, index) =>
                        TrailParts.Circle(target, mustReturn && index == reached - 1 ? ItemLook.ReturnHere : ItemLook.Plain)
                )
        );
    }
}
