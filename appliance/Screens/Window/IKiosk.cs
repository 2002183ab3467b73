using ScreeningKiosk.Station;

namespace ScreeningKiosk.Screens;

/// <summary>What the window shows.</summary>
internal interface IKiosk
{
    bool IsDone { get; }

    /// <summary>Asked before every frame.</summary>
    Presentation Present(Display display);

    /// <param name="desk">The technician's monitor, if there is one. All keys arrive in <paramref name="ui"/>.</param>
    void Frame(Ui ui, Ui? desk);

    /// <summary>Someone tried to close the window.</summary>
    void AskToLeave();

    /// <summary>The picture is gone until the window has been made again.</summary>
    void DisplayLost();
}
