using ScreeningKiosk.Tasks.TrailMaking;

namespace ScreeningKiosk.Analysis.TrailMaking.Model;

/// <summary>One scored look, with what a memory of some size held when it was made.</summary>
/// <param name="Previous">The target that the eye left; −1 if unknown.</param>
/// <param name="Lag">How many looks ago the eye was last on this target: 2 for the last but one; 0 if never.</param>
internal readonly record struct LookChoice(int Current, int Target, uint Foveated, int Previous, uint Remembered, int Lag)
{
    /// <summary>Where the model lets the eye go. Staying put is left out, since it cannot be seen.</summary>
    public uint Allowed(uint[] spans)
    {
        uint sought = 1u << (Current + 1);
        return ((Remembered & sought) != 0 ? sought : spans[Current] & ~Remembered) & ~(Previous < 0 ? 0 : 1u << Previous);
    }

    /// <param name="remembersGuiding">Whether a look that steers the hand takes a place in memory. The paper does not say.</param>
    public static LookChoice[] From(List<Look> looks, int wm, bool remembersGuiding)
    {
        var memory = new MemoryBuffer(wm);
        var choices = new List<LookChoice>();
        var lastLook = new Dictionary<int, int>();
        int previous = -1;
        int unseen = 0;
        foreach ((int index, Look look) in looks.Index())
        {
            // A hidden look takes a place in memory too, under a number that no target has.
            for (int i = 0; i < Math.Min(look.HiddenBefore, wm); i++)
            {
                memory.Add(TrailParts.TargetCount + unseen++ % (Look.MostTargets - TrailParts.TargetCount));
            }

            if (look.Role == LookRole.Choice)
            {
                int lag = index - lastLook.GetValueOrDefault(look.Target, index);
                choices.Add(new LookChoice(look.Current, look.Target, look.Foveated, previous, memory.Held, lag));
            }

            if (look.Role != LookRole.Guiding || remembersGuiding)
            {
                memory.Add(look.Target);
            }

            previous = look.Target;
            lastLook[look.Target] = index;
        }

        return [.. choices];
    }
}
