using System.Text.Json.Serialization;
using ScreeningKiosk.Analysis.Norms;

namespace ScreeningKiosk.Analysis.Findings;

/// <summary>Among findings of one status, the first page keeps this order.</summary>
internal enum Domain
{
    Lateral,
    Speed,
    Switching,
    FeatureSearch,
    Planning,
    Memory,
    Movement,
    Field,
    Organisation,
}

/// <summary>Most important first.</summary>
internal enum FindingStatus
{
    /// <summary>Beyond a stated reference, with no better explanation in the data.</summary>
    Flagged,

    /// <summary>It leans, or something else could explain it, or tasks disagree.</summary>
    Inconclusive,

    /// <summary>The test was whole and had the power to show it, and did not.</summary>
    NotShown,

    /// <summary>A sound number, with no reference to judge it by.</summary>
    Measured,

    /// <summary>Tried, but the data cannot carry a verdict.</summary>
    Withheld,

    /// <summary>Not in this session.</summary>
    NotTested,
}

/// <summary>A reason for a slow trail that the session's pattern fits. It is no diagnosis.</summary>
internal enum Cause
{
    SlowArm,
    FieldDefect,
    Neglect,
    SetLoss,
}

internal enum MeasuredBy
{
    Hand,
    Gaze,
}

/// <summary>What the whole session says about one domain: a row of the first page.</summary>
/// <param name="Headline">Plain words, with no p-value, model symbol or citation.</param>
internal sealed record Finding(Domain Domain, FindingStatus Status, string Headline)
{
    /// <summary>The patient's side on which things were missed or slow.</summary>
    public Side? Side { get; init; }

    /// <summary>The evidence, and the reference that it is judged by.</summary>
    public string Detail { get; init; } = "";

    /// <summary>What limits this row.</summary>
    public IReadOnlyList<string> Cautions { get; init; } = [];

    /// <summary>A row that names one has its sentence at the top of the page.</summary>
    public Cause? Cause { get; init; }

    /// <summary>Where either could have measured it.</summary>
    public MeasuredBy? MeasuredBy { get; init; }

    /// <summary>The number by which a local norm judges a row that is otherwise only measured.</summary>
    [JsonIgnore]
    public Yardstick? Yardstick { get; init; }

    /// <summary>What else could put that number beyond its norm.</summary>
    [JsonIgnore]
    public string? CautionIfWorse { get; init; }

    /// <summary>The sentence that this finding offers for the top of the page.</summary>
    [JsonIgnore]
    public string? Lead { get; init; }

    /// <param name="why">A clause, if the task was in the protocol.</param>
    public static Finding NotTested(Domain domain, string? why = null) =>
        new(domain, FindingStatus.NotTested, "Not tested") { Detail = why ?? "" };

    /// <summary>For a task that is missing, or was given up before anything was done.</summary>
    public static Finding NotTried(Domain domain, TaskResult? result) =>
        result switch
        {
            null => NotTested(domain),
            { Skipped: { } reason } => NotTested(domain, reason.Length > 0 ? $"skipped: {reason}" : "skipped"),
            _ => NotTested(domain, "not started"),
        };
}
