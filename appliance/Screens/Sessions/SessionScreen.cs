namespace ScreeningKiosk.Screens;

/// <summary>A screen of a session, with the technician's view beside it.</summary>
/// <param name="pause">What Esc or the two top corners do; null if the screen answers for them itself.</param>
internal sealed class SessionScreen(IScreen inner, IScreen companion, Action? pause) : IScreen
{
    public bool ForPatient => inner.ForPatient;

    public IScreen Companion => companion;

    public void Frame(Ui ui)
    {
        if (pause is not null && (ui.Took(Key.Escape) || ui.CornersHeld))
        {
            ui.DropInput();
            pause();
        }

        inner.Frame(ui);
    }
}
