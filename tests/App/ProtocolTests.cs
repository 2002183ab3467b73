using System.Text.Json.Nodes;
using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Reports.Layout;
using ScreeningKiosk.Screens;
using ScreeningKiosk.Simulator;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;
using ScreeningKiosk.Tasks;

namespace ScreeningKiosk.Tests.App;

public class ProtocolTests
{
    [Fact]
    [Trait("Speed", "Slow")]
    public void TheExtendedDemoWritesEveryFolderWhichAnalyzeReproducesAndTheFullReport()
    {
        using var folder = new TempFolder();
        var tasks = Cli.Run(
                "demo",
                "--headless",
                "--protocol",
                "extended",
                "--patient",
                "neglect",
                "--out",
                folder.Path,
                "--json"
            )
            .Json["tasks"]
            .AsObject();
        Assert.Equal(["tmt-a", "tmt-b", "apple-search", "cancellation", "look-tap"], tasks.Select(task => task.Key));
        Assert.All(tasks, task =>
        {
            Assert.True(JsonNode.DeepEquals(task.Value, Cli.Run("analyze", folder[task.Key], "--json").Result), task.Key);
            Assert.True(
                (string)task.Value["protocol"] == "extended 2"
                    && task.Value["form"] is not null
                    && (int)task.Value["analysisVersion"] > 0
            );
        });
        Assert.All(
            [
                "Reaction time by number of distractors",
                "Centre of cancellation",
                "Search episode",
                "developed on people without neglect",
            ],
            text => Assert.Contains(text, Pdf.Text(folder["report.pdf"]))
        );
    }

    [Fact]
    public void SkippingEveryTaskPrintsEachReason()
    {
        using var database = Database.InMemory();
        var (archive, profile, clock) = (
            new Archive(database, Installed.Tasks),
            PatientProfile.Draw("young", 1),
            new VirtualClock()
        );
        var session = new Session(
            archive,
            Rig.Virtual(new VirtualPatient(profile, new TrackerModel(), 1), ViewingGeometry.Reference, Installed.Tasks),
            Protocol.Extended,
            profile.Visit,
            VirtualSession.Date
        );
        for (var i = 1; session.Step is not null; i++)
        {
            session.Skip(clock, $"reason {i}");
        }

        var text = string.Join(' ', Pdf.Pages(Installed.Tasks.Pdf(archive.ResultsOf(1), Paper.A4)));
        Assert.All(Enumerable.Range(1, 5), i => Assert.Contains($"(reason {i})", text));
    }

    [Fact]
    public void TheApplauseLastsNoLongerThanTheRewardAndDoesNotClip()
    {
        var sound = Applause.Synthesise();
        Assert.InRange(1000.0 * sound.Length / Applause.RateHz, 1000, 1250);
        Assert.InRange(sound.Max(Math.Abs), 0.1, 1);
    }
}
