using System.CommandLine;
using ScreeningKiosk.Station;

namespace ScreeningKiosk.App.Commands;

/// <summary>The demo's options for the adaptive protocol, which a station has in its settings.</summary>
internal sealed class AdaptiveOptions
{
    private readonly Option<int?> runs = SharedOptions.Within(
        new Option<int?>("--runs") { Description = "Adaptive search: runs of 64 trials (default: 4)", HelpName = "N" },
        1,
        AdaptiveSettings.MostRuns
    );
    private readonly Option<string> pictures = new("--pictures")
    {
        Description = "Adaptive search: pictures with distances.csv, in place of the shapes",
        HelpName = "DIR",
    };
    private readonly Option<string> responses = SharedOptions.Responses(
        "Adaptive search: an outside source, in place of search time"
    );
    private readonly Option<double?> trialS = SharedOptions.Within(
        new Option<double?>("--trial-s") { Description = "With a source: from onset to onset (default: 8)", HelpName = "S" },
        AdaptiveSettings.ShortestTrialS,
        AdaptiveSettings.LongestTrialS
    );

    public Command AddTo(Command command)
    {
        Array.ForEach<Option>([runs, pictures, responses, trialS], command.Options.Add);
        return command;
    }

    public AdaptiveSettings Read(ParseResult parsed)
    {
        var usual = new AdaptiveSettings();
        return new()
        {
            Runs = parsed.GetValue(runs) ?? usual.Runs,
            Pictures = parsed.GetValue(pictures),
            Responses = parsed.GetValue(responses),
            TrialS = parsed.GetValue(trialS) ?? usual.TrialS,
        };
    }
}
