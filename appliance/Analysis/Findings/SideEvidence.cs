namespace ScreeningKiosk.Analysis.Findings;

internal enum Weight
{
    /// <summary>It was tried, and says nothing about sides.</summary>
    None,

    /// <summary>The sides were alike.</summary>
    Even,

    /// <summary>Towards one side, but chance or habit could do that.</summary>
    Leans,

    /// <summary>Towards one side, well beyond chance.</summary>
    Strong,
}

/// <summary>What one source says about the sides.</summary>
/// <param name="Side">The side that was missed or found late; null unless it leans or is strong.</param>
internal sealed record SideEvidence(Weight Weight, Side? Side, string Sentence)
{
    /// <summary>Ours: with two such tests in a session, chance alone passes one in about one patient of twenty.</summary>
    public const double StrongBelowP = 0.025;

    /// <summary>Ours.</summary>
    public const double LeansBelowP = 0.1;

    /// <summary>Why it can say no more, as a clause.</summary>
    public string? Limit { get; init; }

    /// <summary>On a sheet, where most of what was not marked lay, however little that weighs.</summary>
    public Side? Unmarked { get; init; }

    public static Side Opposite(Side side) => side == Core.Side.Left ? Core.Side.Right : Core.Side.Left;

    /// <summary>Two for strong evidence towards the side, and one for a leaning.</summary>
    public int PointsFor(Side side)
    {
        if (Side != side)
        {
            return 0;
        }

        return Weight == Weight.Strong ? 2 : 1;
    }
}
