using ScreeningKiosk.Analysis.TrailMaking;

namespace ScreeningKiosk.Research.Cohort;

/// <summary>One part done by one participant.</summary>
/// <param name="VisitNumber">From 1. The group analyses use only the first.</param>
/// <param name="Visit">Null for a recording folder.</param>
internal sealed record CohortRow(string Participant, string Group, int VisitNumber, Visit? Visit, TrailMakingResult Result)
{
    public const string Young = "young";
    public const string Older = "older";
    public const string Patient = "patient";

    /// <summary>The paper's young controls were 21 to 50, and its older ones 52 to 70.</summary>
    private const int OldestYoung = 50;

    /// <summary>Another participant has the very same recording, so the group analyses leave this one out.</summary>
    public bool IsCopy { get; init; }

    public bool IsControl => Group.ToLowerInvariant() is Young or Older or "control" or "controls";

    public static string GroupOf(Visit visit) =>
        !visit.HealthyControl ? Patient
        : visit.AgeYears <= OldestYoung ? Young
        : Older;
}
