namespace ScreeningKiosk.Tasks;

/// <summary>What the patient saw during a recorded run. Making one may be slow; asking it is quick, in any order.</summary>
internal interface IReplay
{
    /// <summary>Nothing is shown while the clock is stopped.</summary>
    Scene At(double timeMs);
}
