using ScreeningKiosk.Tasks.TrailMaking;
using static ScreeningKiosk.Station.Demonstration;

namespace ScreeningKiosk.Station;

internal static class TrailMakingDemonstration
{
    public static Action<Scene, double> Of(string[] labels) =>
        (scene, timeMs) =>
        {
            PointMm[] places =
            [
                .. labels.Select((_, index) => new PointMm((index - (labels.Length - 1) / 2.0) * 42, index % 2 == 0 ? -15 : 15)),
            ];
            int reached = Follow(
                scene,
                places,
                timeMs,
                labels.Select(
                    (label, index) => TrailParts.Circle(new Target(label, places[index].X, places[index].Y, 10), ItemLook.Plain)
                )
            ).Reached;
            scene.Trail.Clear();
            scene.Trail.AddRange(
                places.Take(reached + 1).Append(scene.Cursor!.Value).Select(point => new TrailPoint(point, Joined: true))
            );
        };
}
