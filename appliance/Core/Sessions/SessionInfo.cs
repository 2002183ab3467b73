using System.Text.Json.Serialization;

namespace ScreeningKiosk.Core;

internal enum SessionStatus
{
    /// <summary>Still running, or the program ended before the session did.</summary>
    Unfinished,
    Finished,

    /// <summary>The technician ended it early.</summary>
    Stopped,
}

internal sealed record SessionInfo(
    long Id,
    Visit Visit,
    DateTimeOffset Started,
    string Protocol,
    bool Simulated,
    SessionStatus Status
)
{
    public const int LongestNotes = 10_000;

    public Circumstances Circumstances { get; init; } = new();

    public string Notes { get; init; } = "";
}

internal enum ConsentBy
{
    Patient,
    Representative,
}

internal sealed record Circumstances(string Clinic = "", string Technician = "", ConsentBy? Consent = null)
{
    /// <summary>The technician chose the part B that needs no alphabet.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool WithoutLetters { get; init; }
}
