namespace ScreeningKiosk.Core;

/// <summary>How the patient picks something on the screen. Results by different means are never pooled.</summary>
internal enum Response
{
    /// <summary>A robot's handle has no button, so it rests on the thing.</summary>
    Dwell,

    /// <summary>A touch or a click.</summary>
    Press,
    Gaze,

    /// <summary>The patient only watches, and another program answers.</summary>
    Outside,
}
