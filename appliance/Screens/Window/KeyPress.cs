namespace ScreeningKiosk.Screens;

internal enum Key
{
    Text,
    Enter,
    Escape,
    Tab,
    BackTab,
    Backspace,
    Left,
    Right,
    Space,
    Up,
    Down,
    PageUp,
    PageDown,
}

internal readonly record struct KeyPress(Key Key, string Text = "");
