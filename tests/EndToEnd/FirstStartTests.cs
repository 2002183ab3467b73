using ScreeningKiosk.Storage;
using ScreeningKiosk.Tests.Printing;

namespace ScreeningKiosk.Tests.EndToEnd;

[Collection(nameof(RealTime))]
public class FirstStartTests
{
    [Theory]
    [InlineData("application/pdf")]
    [InlineData("image/pwg-raster")]
    public void FromTheFirstStartToAReportAtThePrinter(string format)
    {
        using var folder = new TempFolder();
        using var printer = new LoopbackPrinter(format).SwitchOn();
        using var desktop = new Desktop();
        desktop.Launch("--data", folder.Path);
        desktop.Enter("", "Stroke clinic", "Admin\t2468\t2468", "", "", "");
        desktop.Click(348, 54);
        desktop.Click(200, 77);
        desktop.Enter(printer.Address, "", "");
        desktop.Do("sleep", "1");
        desktop.Photograph("recovery-key");
        desktop.Press("Escape");
        desktop.Enter("P7", "\tTest Patient\t19580327\t12");
        desktop.Press("Right");
        desktop.Enter("", "", "");
        using var database = Database.Open(folder.Path);
        desktop.Trace([.. new RunStore(database).Load(1).Trial.Targets.Select(target => target.Centre())]);
        desktop.Do("sleep", "1.5");
        desktop.Press("Escape");
        desktop.Click(335, 205);
        desktop.Enter("", "");
        desktop.Do("sleep", "1");
        desktop.Enter("");
        Wait.Until(() => new PrintJobStore(database).Find(1)?.State == PrintState.Printed, "the report to be printed");
        desktop.Photograph("printed");

        var job = Assert.Single(printer.Jobs);
        if (format == "application/pdf")
        {
            Assert.All(["Stroke clinic", "Test Patient", "Tested by Admin", "ended this session early"], text =>
                Assert.Contains(text, Pdf.Text(job))
            );
        }
        else
        {
            Assert.True(CupsRaster.Pages(job) is [(8.3, 11.7, > 0.001 and < 0.1)]);
        }
    }
}
