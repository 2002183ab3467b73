using ScreeningKiosk.Analysis;
using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Reports.Layout;
using ScreeningKiosk.Screens;
using ScreeningKiosk.Station;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>Shows a virtual patient's session, pressing the buttons by itself.</summary>
internal sealed class DemoKiosk : IKiosk
{
    private const double ReadingMs = 2500;
    private const double ResultsMs = 6000;

    private readonly Session session;
    private readonly SessionFlow flow;
    private ReportScreen? results;
    private double? waitingSinceMs;

    public DemoKiosk(Session session, IClock clock, Func<SessionResults> resultsOf)
    {
        this.session = session;
        flow = new SessionFlow(session, clock, () =>
            results = new ReportScreen(
                Installed.Tasks.Report(resultsOf(), Paper.A4),
                () => Phrase.Verbatim("The report is written when this window closes."),
                new Choice(Phrase.Verbatim("Close"), AskToLeave, Key.Enter)
            )
        );
    }

    public bool IsDone { get; private set; }

    /// <summary>The virtual patient's 24-inch screen is shown whole on a display of any shape.</summary>
    public Presentation Present(Display display)
    {
        (ViewingGeometry usual, double shape) = (ViewingGeometry.Reference, (double)display.Px.Width / display.Px.Height);
        return new(
            usual with
            {
                WidthMm = Math.Max(usual.WidthMm, usual.HeightMm * shape),
                HeightMm = Math.Max(usual.HeightMm, usual.WidthMm / shape),
            }
        );
    }

    public void AskToLeave() => IsDone = true;

    public void DisplayLost() { }

    public void Frame(Ui ui, Ui? desk)
    {
        IsDone |= ui.Took(Key.Escape);
        ui.Input.Keys.RemoveAll(press => press.Key == Key.Escape);
        session.SkipIfDeclined(ui.NowMs);
        (results ?? (IScreen)flow).Frame(ui);
        ui.Banner(Phrase.Verbatim("SIMULATED: a virtual patient. Esc skips to the report."));
        waitingSinceMs = session.Run is null ? waitingSinceMs ?? ui.NowMs : null;
        if (results is not null)
        {
            IsDone |= ui.NowMs - waitingSinceMs > ResultsMs;
        }
        else if (ui.NowMs - waitingSinceMs > ReadingMs)
        {
            waitingSinceMs = null;
            flow.GoOn();
        }
    }
}
