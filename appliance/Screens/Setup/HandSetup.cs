using ScreeningKiosk.Analysis.Calibration;
using ScreeningKiosk.Bridge;
using ScreeningKiosk.Station;
using ScreeningKiosk.Tasks.Calibration;

namespace ScreeningKiosk.Screens;

/// <summary>Aligns a robot's handle with the picture: the technician holds it on five dots, and then tries the result.</summary>
internal sealed class HandSetup(ScreenStack stack, StationDevices devices, IClock clock)
{
    private const int PointCount = 5;
    private const double Reach = 0.25;

    private readonly HandSource robot = devices.Robot!;
    private readonly PointMm[] points = DotTour.Points(PointCount, devices.Rig.Geometry, Reach);
    private readonly List<(PointMm Reading, PointMm Point)> held = [];
    private readonly List<Dictionary<string, PointMm?>> placesByModel = [];
    private readonly List<Sample> samples = [];
    private PlaneMap kept = devices.Robot!.Map;
    private PointMm? reading;

    public void Begin()
    {
        robot.Map = PlaneMap.Identity;
        stack.Push(NextDot());

        // However these screens are left, no patient gets a half-made alignment.
        stack.WhenClosed(() => robot.Map = kept);
    }

    private void BeginAgain()
    {
        held.Clear();
        placesByModel.Clear();
        robot.Map = PlaneMap.Identity;
        stack.Replace(NextDot());
    }

    private DotScreen NextDot()
    {
        var scene = new Scene { Items = { new SceneItem("", points[held.Count], RadiusMm: 5, ItemLook.Dot) } };
        string? Fault() => robot.Fault(clock.NowMs);

        Phrase hint = $"Hold the handle on the dot, and press Next ({held.Count + 1} of {PointCount}).";
        return new DotScreen(
            scene,
            Read,
            stack.Pop,
            () => Fault() is { } fault ? Phrase.Verbatim(fault) : hint,
            new Choice("Next", Take, Key.Enter, () => Fault() is null && reading is not null),
            new Choice("Handle is parked", () => robot.ConfirmParked(), Key.Enter, () => robot.NeedsParking),
            new Choice("Cancel", stack.Pop)
        );
    }

    private void Read(double nowMs)
    {
        samples.Clear();
        robot.Drain(nowMs, samples);
        if (samples is [.., var last])
        {
            reading = last.IsLost ? null : last.Position;
        }
    }

    private void Take()
    {
        held.Add((reading!.Value, points[held.Count]));
        Dictionary<string, PointMm?>? places = null;
        Task<bool> asking = robot.Device.Tell<IHasModels>(handle => places = handle.PlaceByModel());
        stack.Await(
            "Align handle",
            () => asking.IsCompleted,
            () =>
            {
                if (places is not null)
                {
                    placesByModel.Add(places);
                }

                GoOn();
            }
        );
    }

    private void GoOn()
    {
        ViewingGeometry geometry = devices.Rig.Geometry;
        if (held.Count < PointCount)
        {
            stack.Replace(NextDot());
        }
        else if (placesByModel.Count == PointCount && HandAlignment.BetterModel(held, placesByModel, geometry) is { } model)
        {
            Refuse($"The handle moves like model {model}. Put model={model} in its address, and align it again.");
        }
        else if (HandAlignment.Fit(held, geometry) is { } map)
        {
            Try(map);
        }
        else
        {
            Refuse("The handle was not on each dot when Next was pressed, or its address has the wrong options.");
        }
    }

    private void Refuse(Phrase why) =>
        stack.Replace(
            new MessageScreen("The points do not agree", why, new("Try again", BeginAgain, Key.Enter), new("Cancel", stack.Pop))
        );

    private void Try(PlaneMap map)
    {
        robot.Map = map;
        var scene = new Scene();
        scene.Items.AddRange(points.Select(point => new SceneItem("", point, RadiusMm: 2, ItemLook.Dot)));
        void Follow(double nowMs)
        {
            Read(nowMs);
            scene.Cursor = reading;
        }

        void Keep() =>
            stack.Run(
                "Saving",
                _ => devices.SaveAlignment(map),
                () =>
                {
                    kept = map;
                    stack.Pop();
                }
            );

        stack.Replace(
            new DotScreen(
                scene,
                Follow,
                stack.Pop,
                () => "Move the handle. The white circle should follow it.",
                new("Keep", Keep, Key.Enter),
                new("Align again", BeginAgain),
                new("Cancel", stack.Pop)
            )
        );
    }
}
