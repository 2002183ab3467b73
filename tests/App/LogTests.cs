using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Station;

namespace ScreeningKiosk.Tests.App;

public class LogTests
{
    [Fact]
    public void ACrashIsLoggedWithItsKindAndPlaceButNotItsText()
    {
        using var folder = new TempFolder();
        var cause = Assert.Throws<FormatException>(() => Cli.Number("Test Patient"));
        using (var logs = StationLog.Open(new DataFolder(folder.Path)))
        {
            logs.CreateLogger("").Crashed(new InvalidOperationException("Test Patient", cause));
        }

        var log = File.ReadAllText(Assert.Single(Directory.GetFiles(Path.Combine(folder.Path, "logs"))));
        Assert.All(["InvalidOperationException", "FormatException", "Cli.Number"], text => Assert.Contains(text, log));
        Assert.DoesNotContain("Test Patient", log);
    }
}
