namespace ScreeningKiosk.Simulator;

/// <summary>A virtual patient's view of the screen, in this process or in another.</summary>
internal interface ISceneWatcher
{
    /// <summary>The patient has declined to go on. One in another process cannot say so, and just sits still.</summary>
    bool HasGivenUp => false;

    /// <param name="number">The task's place in the session from 1; 0 for a calibration.</param>
    void Begin(int number, Trial trial, Scene scene, double nowMs);

    /// <summary>Called with each frame that is drawn.</summary>
    void Drawn(Scene scene, double nowMs);
}
