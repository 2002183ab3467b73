namespace ScreeningKiosk.Tests.EndToEnd;

[Trait("Speed", "Slow")]
[Collection(nameof(RealTime))]
public class StandardProtocolTests
{
    /// <summary>Five minutes in real time, so it runs only on request: tests/run -- xUnit.Explicit=only.</summary>
    [Fact(Explicit = true)]
    public void TheStandardProtocolRunsToItsEndInTheRealWindow()
    {
        using var folder = new TempFolder();
        using var desktop = new Desktop();
        desktop.Launch("demo", "--patient", "young", "--out", folder.Path, "--json");
        foreach (var title in new[] { "Part A", "Part B", "Find the apple", "Find the bars" })
        {
            desktop.Photograph(title, $"standard-{title}");
        }

        var tasks = Tool.Finish(desktop.Program).Json["tasks"].AsObject();
        Assert.Equal(4, tasks.Count(task => (bool)task.Value["completed"]));
    }
}
