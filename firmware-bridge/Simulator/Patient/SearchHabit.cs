namespace ScreeningKiosk.Simulator;

internal enum SearchPattern
{
    /// <summary>Among the targets nearest in the trail's order, as in the paper's model.</summary>
    InSequence,

    /// <summary>Among the targets nearest on the surface.</summary>
    InSpace,

    /// <summary>Row by row, like reading, which neither model describes.</summary>
    Raster,
}

/// <summary>How someone searches in one part: the model's three parameters, and how often a search ends in a wrong target.</summary>
internal sealed record SearchHabit(
    int Span,
    int Memory,
    bool SkipsTraversed,
    double ErrorChance,
    SearchPattern Pattern = SearchPattern.InSequence
)
{
    /// <summary>The share of looks that go back to the last target but one, whatever is remembered.</summary>
    public double RereadChance { get; init; }

    /// <summary>How often the patient takes the target after the next for the right one.</summary>
    public double SetLossChance { get; init; }

    /// <summary>The habit that takes over from <see cref="ChangesAt"/> on.</summary>
    public SearchHabit? Later { get; init; }

    /// <summary>The index of a target.</summary>
    public int ChangesAt { get; init; } = 12;

    /// <summary>The patient declines to go on after this long.</summary>
    public double PatienceMs { get; init; } = double.PositiveInfinity;

    public SearchHabit At(int hand) => hand >= ChangesAt && Later is not null ? Later : this;
}
