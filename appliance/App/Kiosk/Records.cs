using ScreeningKiosk.Analysis;
using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Reports.Layout;
using ScreeningKiosk.Reports.Printing;
using ScreeningKiosk.Research.NeglectModel;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.App.Kiosk;

/// <summary>A database with its print queue and outbox: the clinic's, or one in memory for practice.</summary>
internal sealed class Records : IDisposable
{
    private readonly Database database;
    private readonly Func<StationSettings> settings;

    public Records(Database database, Func<StationSettings> settings)
    {
        (this.database, this.settings, Archive) = (database, settings, new Archive(database, Installed.Tasks));
        (Printing, Outbox) = (NewQueue(), new Outbox(Archive, () => settings().Paper));
    }

    public Archive Archive { get; }

    public Outbox Outbox { get; }

    public PrintQueue Printing { get; private set; }

    public void ChangePrinter()
    {
        Printing.Dispose();
        Printing = NewQueue();
    }

    public Document ResearchPage(long sessionId)
    {
        SessionResults results = Archive.ResultsOf(Archive.Required(sessionId));
        return ModelReport.Of(LesionMatch.Of(results, seed: 1), results, settings().Paper);
    }

    public void Dispose() => Printing.Dispose();

    private PrintQueue NewQueue() => new(database, Printers.Create(settings().Printer), Compose);

    private Document Compose(PrintJob job) =>
        job switch
        {
            { Kind: PrintKind.Report, SessionId: { } id } => Installed.Tasks.Report(Archive.ResultsOf(id), settings().Paper),
            { Kind: PrintKind.Summary, SessionId: { } id } => Installed.Tasks.Summary(Archive.ResultsOf(id), settings().Paper),
            { Kind: PrintKind.NeglectModel, SessionId: { } id } => ResearchPage(id),
            _ => TestPage.Compose(settings().Paper, Language.Of(settings().Language), settings().Clinic),
        };
}
