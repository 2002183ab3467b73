namespace ScreeningKiosk.Screens;

/// <param name="IsOffered">Asked in every frame; null means always.</param>
internal sealed record Choice(Phrase Label, Action Act, Key? Key = null, Func<bool>? IsOffered = null)
{
    public static Choice Back(Action act) => new("Back", act, Screens.Key.Escape);
}
