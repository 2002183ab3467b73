using CsCheck;
using Microsoft.Extensions.Logging.Abstractions;
using ScreeningKiosk.Reports.Languages;
using ScreeningKiosk.Reports.Layout;
using ScreeningKiosk.Reports.Printing;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Tests.Printing;

public sealed class PrintingTests : IDisposable
{
    private static readonly Document Page = TestPage.Compose(Paper.A4, Language.English, "Clinic");

    private readonly TempFolder folder = new();
    private readonly LoopbackPrinter printer = new();

    public void Dispose()
    {
        printer.Dispose();
        folder.Dispose();
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void AJobQueuedWhileThePrinterIsOffPrintsOnceAcrossRestarts()
    {
        Run(queue =>
        {
            Assert.Equal(queue.Add(Actor.Station, PrintKind.TestPage, null), queue.Add(Actor.Station, PrintKind.TestPage, null));
            Wait.Until(() => queue.State?.Problem == PrinterProblem.Unreachable, "the complaint");
        });
        Run(queue =>
        {
            Wait.Until(() => queue.State is not null, "a try");
            File.WriteAllText(printer.EmptyTray, "");
            printer.SwitchOn();
            Wait.Until(() => queue.State.Problem == PrinterProblem.OutOfPaper, "the paper to run out");
            Assert.Equal(PrintState.Sent, queue.StateOf(1));
        });
        File.Delete(printer.EmptyTray);
        Run(queue => Wait.Until(() => queue.StateOf(1) == PrintState.Printed, "the page"));
        Assert.Contains("The printer works", Pdf.Text(Assert.Single(printer.Jobs)));
    }

    [Theory]
    [InlineData(true, "Printed", 1)]
    [InlineData(false, "Uncertain", 0)]
    public async Task AJobCutOffWhileSendingIsLookedForAndNeverSentAgain(bool arrived, string end, int copies)
    {
        printer.SwitchOn();
        using (var database = Database.Open(folder.Path))
        {
            var store = new PrintJobStore(database);
            var job = store.Find(store.Add(Actor.Station, PrintKind.TestPage, null));
            store.Move(job.Id, PrintState.Sent);
            using var direct = Printers.Create(printer.Address);
            _ = arrived ? await direct.SendAsync(Page, job.Name, () => { }, TestContext.Current.CancellationToken) : 0;
        }

        Run(queue =>
        {
            Wait.Until(() => queue.StateOf(1) != PrintState.Sent, "an outcome");
            Assert.Equal((end, copies), ($"{queue.StateOf(1)}", printer.Jobs.Length));
        });
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void PrintWaitsForTheOutcome()
    {
        Cli.Run("demo", "--headless", "--protocol", "brief", "--out", folder["demo"]).Succeeded();
        string[] print = ["print", folder["demo"], "--data", folder.Path];
        Cli.Run(print).WasRefused("no printer");
        Cli.Run([.. print, "--printer", "file:///x"]).WasRefused("no printer's address");
        var off = Cli.Run([.. print, "--printer", printer.Address, "--timeout", "1"]);
        Assert.Equal((1, true), (off.ExitCode, off.Error.Contains("Nothing was printed")));
        Assert.Equal(3, (int)Cli.Run([.. print, "--printer", printer.SwitchOn().Address, "--json"]).Json["pages"]);
        Assert.Contains("Trail Making", Pdf.Text(Assert.Single(printer.Jobs)));
    }

    [Fact]
    public async Task ASelfSignedPrinterIsTrustedOnlyByItsFingerprint()
    {
        var (address, stop) = (printer.SwitchOn().Address.Replace("ipp:", "ipps:"), TestContext.Current.CancellationToken);
        using var wrong = Printers.Create($"{address}?sha256={new string('0', 64)}");
        var refusal = await Assert.ThrowsAsync<PrinterException>(() => wrong.CheckAsync(stop));
        using var pinned = Printers.Create(address + refusal.Message.Split(' ').Single(word => word.StartsWith('?')));
        Assert.Equal(PrinterProblem.None, await pinned.CheckAsync(stop));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void CupsReadsOurRasterAsThePageThatWasDrawn(bool colour)
    {
        using var bitmap = Page.Raster(0, 100);
        var page = Assert.Single(CupsRaster.Pages(folder.Write("page.pwg", PwgRaster.Encode(Page, 100, colour))));
        Assert.Equal((8.3, 11.7), (page.Width, page.Height));
        Assert.Equal(bitmap.Pixels.Average(pixel => pixel.Green < 128 ? 1 : 0), page.Ink, 0.0003);
    }

    [Fact]
    public void AGarbledReplyIsAPrinterFaultAndNoCrash() =>
        Gen.Frequency((1, Gen.Byte), (3, Gen.Byte[0, 4]), (1, Gen.Const((byte)0x36)))
            .Array[0, 60]
            .ForAll(bytes => Assert.True(Record.Exception(() => IppReply.Parse(bytes)) is null or PrinterException));

    private void Run(Action<PrintQueue> use)
    {
        using var database = Database.Open(folder.Path);
        using var queue = new PrintQueue(database, Printers.Create(printer.Address), _ => Page, NullLogger.Instance);
        queue.StartAsync(TestContext.Current.CancellationToken).Wait();
        use(queue);
    }
}
