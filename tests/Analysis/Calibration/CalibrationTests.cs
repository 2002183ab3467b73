using CsCheck;
using MathNet.Numerics;
using ScreeningKiosk.Analysis.Calibration;
using ScreeningKiosk.Tasks.Calibration;

namespace ScreeningKiosk.Tests.Analysis.Calibration;

public class CalibrationTests
{
    private static readonly ViewingGeometry Screen = ViewingGeometry.Reference;

    /// <summary>A tour at 100 Hz, by an eye that answers each place of the dot.</summary>
    private static IReadOnlyList<DotVisit> Tour(int count, Func<PointMm, int, PointMm?> eye, List<PointMm> path = null)
    {
        var dot = new GlidingDot();
        var tour = new DotTour(dot, DotTour.Points(count, Screen, 0.4), startMs: 0);
        tour.Advance(0, [], default);
        for (var step = 0; !tour.IsOver; step++)
        {
            path?.Add(dot.Scene.Items[0].Centre);
            tour.Advance(
                10 * step,
                [eye(dot.Scene.Items[0].Centre, step) is { } gaze ? new Sample(10 * step, gaze) : Sample.Lost(10 * step)],
                default
            );
        }

        return tour.Visits;
    }

    private static GazeValidation Validate(IEnumerable<DotVisit> visits) =>
        new([.. visits.Select(visit => Validator.Measure(visit, Screen, rateHz: 100))]);

    [Fact]
    public void AccuracyPrecisionAndLossEqualThePlantedValues()
    {
        var validation = Validate(
            Tour(5, (dot, step) => step % 10 >= 8 ? null : Screen.Turn(dot, 0.8, step % 2 == 0 ? 0.05 : -0.05))
        );
        Assert.All(validation.Points, point =>
            Assert.Equal((0.8, 0.1, 0.2), (point.AccuracyDeg, point.PrecisionDeg, point.LostShare))
        );
        Assert.True(Validator.IsGood(validation));
    }

    [Fact]
    public void TheDotGlidesAndATourEndsThoughThePatientNeverLooksLeft()
    {
        var path = new List<PointMm>();
        var validation = Validate(Tour(9, (dot, _) => dot with { X = Math.Max(0, dot.X) }, path));
        Assert.All(path.Zip(path.Skip(1)), pair => Assert.True(pair.First.DistanceTo(pair.Second) < 4));
        Assert.Equal(
            validation.Points.Select(point => point.XMm < 0),
            validation.Points.Select(point => point.AccuracyDeg is null)
        );
        Assert.Equal((0, false), (validation.AccuracyDeg(), Validator.IsGood(validation)));
    }

    [Fact]
    public void OurOwnCorrectionUndoesAnErrorAndIgnoresNeglectedPoints()
    {
        var error = new PlaneMap(new(1.05, 0.02), new(0, 0.93), new(15, -20));
        var correction = Validator.Correction(Tour(9, (dot, _) => error.Apply(dot with { X = Math.Max(0, dot.X) })), Screen);
        Assert.Equal(0, error.Then(correction).Apply(new PointMm(-150, 80)).DistanceTo(new PointMm(-150, 80)), 1e-6);
        Assert.Null(Validator.Correction(Tour(9, (_, _) => null), Screen));
    }

    [Fact]
    public void AHandleIsAlignedThroughAMirrorButNotIfOnePointWasMissedOrItNeverMoved()
    {
        var points = DotTour.Points(5, Screen, 0.25);
        var held = Array.ConvertAll(points, point => (Reading: new PointMm(40 + point.X, 300 - point.Y), Point: point));
        Assert.Equal(-1, HandAlignment.Fit(held, Screen).Y.Y, 1e-9);
        Assert.Equal(0, HandAlignment.Fit(held, Screen).Apply(new PointMm(50, 280)).DistanceTo(new PointMm(10, 20)), 1e-9);
        Assert.Null(HandAlignment.Fit([.. held[..4], (held[3].Reading, points[4])], Screen));
        Assert.Null(HandAlignment.Fit(Array.ConvertAll(points, point => (new PointMm(1, 1), point)), Screen));
    }

    [Fact]
    public void TheBinocularPointIsTheNumericalMinimumOfEq15() =>
        Gen.Double[-15, 15]
            .Array[6]
            .ForAll(offsets =>
            {
                var (leftEye, rightEye) = (new Vector3D(-32, -400, 330), new Vector3D(32, -398, 333));
                var rays = new EyeRays(
                    leftEye,
                    new Vector3D(offsets[0], offsets[1], offsets[2]) - leftEye,
                    rightEye,
                    new Vector3D(offsets[3], offsets[4], offsets[5]) - rightEye
                );
                Vector3D Left(double s) => leftEye + rays.LeftDirection * s;
                Vector3D Right(double s) => rightEye + rays.RightDirection * s;
                double Apart(double l, double r) => (Left(l) - Right(r)).Length();
                double Nearest(double l) => FindMinimum.OfScalarFunctionConstrained(r => Apart(l, r), 0, 4, 1e-10);
                var along = FindMinimum.OfScalarFunctionConstrained(l => Apart(l, Nearest(l)), 0.1, 3, 1e-9);
                Assert.Equal(0, ((Left(along) + Right(Nearest(along))) * 0.5 - rays.BinocularPoint().Value).Length(), 0.01);
            });

    [Fact]
    public void CyclopeanErrorIsMeasuredFromBetweenTheEyes()
    {
        var (left, right) = (new Vector3D(-30, 0, 500), new Vector3D(30, 0, 500));
        Assert.Equal(45, new EyeRays(left, left * -1, right, right * -1).CyclopeanErrorDeg(new PointMm(500, 0)), 1e-9);
        var parallel = new EyeRays(left, new Vector3D(0, 0, -1), right, new Vector3D(0, 0, -1));
        Assert.Equal((null, 0), (parallel.BinocularPoint(), parallel.CyclopeanErrorDeg(default)));
    }
}
