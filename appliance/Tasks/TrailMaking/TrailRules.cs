namespace ScreeningKiosk.Tasks.TrailMaking;

/// <summary>What a patient was shown after a slip. A recording is replayed by the rules that it was made under.</summary>
internal enum TrailRules
{
    /// <summary>Not the kiosk's: nothing says that the patient was sent back after an error.</summary>
    OtherRig = 0,

    /// <summary>150 ms or a lift in any other circle, finished or not, sent the patient back.</summary>
    Version1 = 1,

    /// <summary>A stop or a lift in a circle that is still to come sends the patient back.</summary>
    Version2 = 2,

    /// <summary>Only the next circle is shown, so there are no slips.</summary>
    Guided = 3,
}
