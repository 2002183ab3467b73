using System.Collections.Concurrent;
using ScreeningKiosk.Analysis.Calibration;
using ScreeningKiosk.Bridge;
using ScreeningKiosk.Simulator.Calibration;
using ScreeningKiosk.Station;
using ScreeningKiosk.Tasks.Calibration;

namespace ScreeningKiosk.Screens;

/// <summary>Positioning, calibration, validation and drift checks. Every screen has a way on, so none can block a session.</summary>
internal sealed class GazeSetup(
    ScreenStack stack,
    SessionController session,
    TrackerSource tracker,
    IClock clock,
    Action<IScreen> show,
    Action done
)
{
    // Shares of the surface. Validation uses other places than calibration, where a fit would flatter itself.
    private const double WideReach = 0.4;
    private const double NarrowReach = 0.25;
    private const double ValidationShare = 0.85;
    private const int ManyPoints = 9;
    private const int FewPoints = 5;

    private readonly Rig rig = session.Rig!;
    private readonly PlaneMap uncorrected = tracker.Map;
    private readonly List<Sample> gaze = [];

    private ViewingGeometry Geometry => rig.Geometry;

    public void Position()
    {
        string? Fault() => tracker.Fault(clock.NowMs);
        show(
            new PositioningScreen(
                () => tracker.Head,
                Fault,
                new Choice("Calibrate, 9 points", () => Calibrate(ManyPoints, WideReach), Key.Enter, () => Fault() is null),
                new Choice("Calibrate, 5 points", () => Calibrate(FewPoints, WideReach), IsOffered: () => Fault() is null),
                new Choice("Without eye tracker", GoOnWithout)
            )
        );
    }

    /// <summary>A look at the centre. The session goes straight on unless the gaze is off.</summary>
    public void CheckDrift() => Tour(NewDot(), [default], done, visits =>
        {
            double? driftDeg = Validator.Measure(visits[0], Geometry, tracker.Counts.RateHz).AccuracyDeg;
            session.Validation = session.Validation! with { DriftDeg = driftDeg };
            if (driftDeg <= Validator.DriftLimitDeg)
            {
                done();
                return;
            }

            show(
                new MessageScreen(
                    "One moment, please",
                    DescribeDrift(driftDeg),
                    new("Calibrate again", Position, Key.Enter),
                    new("Go on as it is", done, Key.Space),
                    new("Without eye tracker", GoOnWithout)
                )
            );
        });

    private Phrase DescribeDrift(double? driftDeg)
    {
        if (tracker.Fault(clock.NowMs) is { } fault)
        {
            return StatusLine.DeviceFault(fault);
        }

        return driftDeg is null ? "The gaze was not seen on the dot." : Phrase.Of($"The gaze is now {driftDeg:0.0}° off.");
    }

    private void GoOnWithout()
    {
        session.DropTracker();
        done();
    }

    private void Calibrate(int count, double reach)
    {
        GlidingDot dot = NewDot();
        PointMm[] points = DotTour.Points(count, Geometry, reach);
        session.Validation = null;
        if (tracker.Device.Can<ICalibrates>())
        {
            CalibrateOnTracker(dot, points, calibrated => Validate(dot, count, reach, calibrated));
            return;
        }

        tracker.Map = uncorrected;
        Tour(dot, points, Position, visits =>
        {
            PlaneMap? correction = Validator.Correction(visits, Geometry);
            tracker.Map = uncorrected.Then(correction ?? PlaneMap.Identity);
            Validate(dot, count, reach, calibrated: correction is not null);
        });
    }

    /// <summary>The tracker sets the pace from its own thread, and the dot follows.</summary>
    private void CalibrateOnTracker(GlidingDot dot, PointMm[] points, Action<bool> next)
    {
        var wanted = new ConcurrentQueue<PointMm>();
        var abandon = new CancellationTokenSource();
        Task<bool> calibrating = tracker.Device.Ask<ICalibrates>(
            (device, closing) =>
            {
                using var either = CancellationTokenSource.CreateLinkedTokenSource(closing, abandon.Token);
                return device.Calibrate(points, wanted.Enqueue, either.Token);
            }
        );
        void Advance(double nowMs)
        {
            while (wanted.TryDequeue(out PointMm point))
            {
                dot.GlideTo(double.IsFinite(point.X + point.Y) ? point : default, nowMs);
            }

            dot.Advance(nowMs);
            rig.Watcher?.Drawn(dot.Scene, nowMs);
            if (calibrating.IsCompleted)
            {
                next(calibrating.Result);
            }
        }

        show(new DotScreen(dot.Scene, Advance, Position));
        stack.WhenClosed(() => _ = abandon.CancelAsync());
    }

    private void Validate(GlidingDot dot, int count, double reach, bool calibrated) =>
        Tour(dot, DotTour.Points(count, Geometry, reach * ValidationShare), Position, visits =>
        {
            var validation = new GazeValidation([
                .. visits.Select(visit => Validator.Measure(visit, Geometry, tracker.Counts.RateHz)),
            ]);
            void Accept()
            {
                session.Validation = validation;
                done();
            }

            var accept = new Choice("Accept", Accept, Key.Space);
            var retry = new Choice("Retry", Position);
            Choice[] usualFirst = Validator.IsGood(validation) ? [accept, retry] : [retry with { Key = Key.Enter }, accept];
            show(
                new ValidationScreen(
                    validation,
                    calibrated,
                    [
                        .. usualFirst,
                        new("Retry near centre", () => Calibrate(count, NarrowReach)),
                        new("Without eye tracker", GoOnWithout),
                    ]
                )
            );
        });

    private GlidingDot NewDot()
    {
        var dot = new GlidingDot();
        rig.Watcher?.Begin(0, new Trial(DotBehaviour.Task, Geometry, []), dot.Scene, clock.NowMs);
        return dot;
    }

    private void Tour(GlidingDot dot, PointMm[] points, Action cancel, Action<IReadOnlyList<DotVisit>> next)
    {
        var tour = new DotTour(dot, points, clock.NowMs);
        void Advance(double nowMs)
        {
            gaze.Clear();
            tracker.Drain(nowMs, gaze);
            tour.Advance(nowMs, gaze, tracker.Head.Rays);
            rig.Watcher?.Drawn(dot.Scene, nowMs);
            if (tour.IsOver)
            {
                next(tour.Visits);
            }
        }

        show(new DotScreen(dot.Scene, Advance, cancel));
    }
}
