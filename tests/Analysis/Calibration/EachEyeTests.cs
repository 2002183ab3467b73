using ScreeningKiosk.Analysis;
using ScreeningKiosk.Analysis.Calibration;
using ScreeningKiosk.Tests.Bridge;

namespace ScreeningKiosk.Tests.Analysis.Calibration;

public class EachEyeTests
{
    private static GazeValidation Validation(params (double? Left, double? Right)[] errorsDeg) =>
        new([
            .. errorsDeg.Select(
                (error, at) =>
                    new ValidationPoint(100 * (at - 1), 0, 0.8, 0.1, 0) { LeftEyeDeg = error.Left, RightEyeDeg = error.Right }
            ),
        ]);

    [Fact]
    public void EyesThatPartOnOneSideWithholdTheSideTestUntilOneIsChosen()
    {
        var squint = Validation((3.5, 0.6), (0.4, 0.5), (0.5, 0.7));
        Assert.Equal((Eyes.Right, false), (Validator.Suggested(squint), Validator.IsGood(squint)));
        Assert.Equal(Grade.Withheld, SideCheck.Of(squint).Grade);
        Assert.Equal(Grade.Good, SideCheck.Of(squint with { Eyes = Eyes.Right }).Grade);
    }

    [Fact]
    public void NoEyeIsSuggestedWhenTheyAgreeOrOnlyOneIsSeen()
    {
        Assert.Null(Validator.Suggested(Validation((1.4, 0.6), (0.4, 0.5), (0.5, 1.2))));
        Assert.Null(Validator.Suggested(Validation((null, 0.6), (null, 0.5), (null, 0.7))));
    }

    [Fact]
    public void AChosenEyeIsNeverMadeUpForByTheOther()
    {
        var gaze = (ScreeningKiosk.Bridge.Intake)Intakes.Context().Gaze;
        gaze.Eyes = Eyes.Left;
        gaze.AddGaze(0, 0, new HeadPose(true, true) { LeftGaze = new(10, 0), RightGaze = new(50, 0) }, new PointMm(30, 0));
        gaze.AddGaze(2, 2, new HeadPose(false, true) { RightGaze = new(50, 0) }, new PointMm(30, 0));
        Assert.Equal([10, double.NaN], gaze.All().Select(sample => sample.XMm));
    }
}
