namespace ScreeningKiosk.Analysis.TrailMaking.Model;

internal enum LookRole
{
    /// <summary>A step of the search, which the model must explain.</summary>
    Choice,

    /// <summary>Back to a target already found, to steer the hand there or to see where the trail stands.</summary>
    Guiding,

    /// <summary>While an error is being mended, or first after a gap. It is remembered but not scored.</summary>
    Unexplained,
}

/// <param name="Current">The last target that the eye had found. The one after it is sought.</param>
/// <param name="Target">The nearest target.</param>
/// <param name="Foveated">A bit for each target within 2°.</param>
/// <param name="HiddenBefore">How many looks a gap just before it may have hidden.</param>
internal readonly record struct Look(int Current, int Target, uint Foveated, LookRole Role, int HiddenBefore = 0)
{
    public const int MostTargets = 32;
}
