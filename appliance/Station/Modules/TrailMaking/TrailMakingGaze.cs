using ScreeningKiosk.Analysis.Gaze;
using ScreeningKiosk.Analysis.TrailMaking;

namespace ScreeningKiosk.Station;

/// <summary>Gives every gaze sample the correction for drift that the analysis gives to the fixations.</summary>
internal static class TrailMakingGaze
{
    public static Sample[] Corrected(Recording recording)
    {
        Sample[] gaze = GazeRepair.CopyOf(recording.Gaze ?? []);
        var stops = ClockStops.Of(recording.Events);
        if (DriftOf(stops.CutFrom(recording)) is not { } drift)
        {
            return gaze;
        }

        Sample Correct(Sample sample)
        {
            double share = (stops.OnClock(sample.TimeMs) - drift.StartMs) / (drift.EndMs - drift.StartMs);
            PointMm errorDeg = drift.StartDeg.Towards(drift.EndDeg, Math.Clamp(share, 0, 1));
            return new Sample(sample.TimeMs, recording.Trial.Geometry.Turn(sample.Position, -errorDeg.X, -errorDeg.Y));
        }

        return Array.ConvertAll(gaze, sample => sample.IsLost ? sample : Correct(sample));
    }

    private static DriftCorrection? DriftOf(Recording onClock)
    {
        var hand = new HandCourse(onClock);
        if (onClock.Gaze is not { Length: > 0 } gaze || hand.DurationMs <= 0 || hand.ArrivalsMs.Count == 0)
        {
            return null;
        }

        return new TrialGaze(onClock.Trial, gaze, GazeDetectors.Default, hand, new HandMotion(onClock.Hand, hand)).Drift;
    }
}
