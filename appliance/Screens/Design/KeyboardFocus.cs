using ScreeningKiosk.Reports.Drawing;

namespace ScreeningKiosk.Screens;

/// <summary>
/// Lets a keyboard work whatever a finger can: the up and down arrows, and Tab where no field wants it, move through the
/// controls in the order drawn, and Enter presses one. Until an arrow is pressed, Enter keeps its usual meaning.
/// </summary>
internal sealed class KeyboardFocus
{
    private readonly List<Box> targets = [];
    private int? index;
    private bool isPressed;
    private bool wasTabClaimed;

    /// <summary>The controls of this frame so far.</summary>
    public IReadOnlyList<Box> Targets => targets;

    /// <summary>It moved in this frame, so a list must bring it into view.</summary>
    public bool HasMoved { get; private set; }

    /// <summary>For a screen that moves between its fields by Tab.</summary>
    public void ClaimTab() => wasTabClaimed = true;

    public void Clear()
    {
        index = null;
        isPressed = false;
    }

    public void BeginFrame(List<KeyPress> keys)
    {
        isPressed = false;
        HasMoved = false;
        for (int at = 0; at < keys.Count && targets.Count > 0; at++)
        {
            if (Take(keys[at].Key))
            {
                keys.RemoveAt(at--);
            }
        }

        targets.Clear();
        wasTabClaimed = false;
    }

    /// <summary>Adds a control. True if it has the focus.</summary>
    public bool Add(Box box)
    {
        targets.Add(box);
        return index == targets.Count - 1;
    }

    /// <summary>The focused control, if it is not among the first so many.</summary>
    public Box? Among(int skipped) => index is { } at && at >= skipped && at < targets.Count ? targets[at] : null;

    public bool TookPress()
    {
        bool wasPressed = isPressed;
        isPressed = false;
        return wasPressed;
    }

    private bool Take(Key key)
    {
        if (key == Key.Down || (key == Key.Tab && !wasTabClaimed))
        {
            index = ((index ?? -1) + 1) % targets.Count;
        }
        else if (key == Key.Up || (key == Key.BackTab && !wasTabClaimed))
        {
            index = ((index ?? 0) + targets.Count - 1) % targets.Count;
        }
        else if (key == Key.Enter && index is not null)
        {
            isPressed = true;
            return true;
        }
        else
        {
            // Typing, and so a scanner, goes back to the field.
            if (key is Key.Text or Key.Tab or Key.Backspace)
            {
                Clear();
            }

            return false;
        }

        HasMoved = true;
        return true;
    }
}
