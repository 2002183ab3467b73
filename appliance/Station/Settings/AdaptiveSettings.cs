using System.Text.Json.Serialization;

namespace ScreeningKiosk.Station;

/// <summary>"adaptive" in station.json.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record AdaptiveSettings
{
    public const int MostRuns = 10;
    public const double ShortestTrialS = 0.1;
    public const double LongestTrialS = 60;

    /// <summary>The fewest that the paper used.</summary>
    public int Runs { get; init; } = 4;

    /// <summary>A folder with distances.csv; null for the built-in grid.</summary>
    public string? Pictures { get; init; }

    /// <summary>An outside source's address; null for the patient's search time.</summary>
    public string? Responses { get; init; }

    /// <summary>With an outside source. The default is the paper's.</summary>
    public double TrialS { get; init; } = 8;

    public bool IsSound() => Runs is >= 1 and <= MostRuns && TrialS is >= ShortestTrialS and <= LongestTrialS;
}
