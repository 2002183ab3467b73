namespace ScreeningKiosk.Tasks.TrailMaking;

/// <summary>Decides when a hand in a target has chosen it.</summary>
internal interface IChoiceRule
{
    /// <summary>Takes every stroke in turn, those to a lost sample too. The result is a choice made since the last.</summary>
    TargetChoice? Observe(Stroke stroke);
}
