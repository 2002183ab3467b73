namespace ScreeningKiosk.Research.AdaptiveSearch;

internal sealed record Stimulus(int Id, double[] Point)
{
    /// <summary>A picture's name in its folder, or a creature's; null in the built-in grid.</summary>
    public string? Name { get; init; }

    /// <summary>Its full path, or the name of a creature's drawing.</summary>
    public string? Picture { get; init; }
}

/// <summary>The stimuli of each of the four searches, with coordinates from −1 to 1.</summary>
/// <param name="Name">Visits are compared only within one space.</param>
internal sealed record StimulusSpace(string Name, IReadOnlyList<IReadOnlyList<Stimulus>> Classes)
{
    public const int Searches = 4;
    public const int Levels = 7;
    public const string GridName = "grid";

    /// <summary>The paper's, for the number of trials that a sitting has.</summary>
    public const int MostAxes = 4;

    /// <summary>Position across, position up, and the distractors' likeness to the target, at the paper's seven levels.</summary>
    public static StimulusSpace Grid { get; } =
        new(
            GridName,
            [
                .. Enumerable.Repeat<Stimulus[]>(
                    [
                        .. Enumerable
                            .Range(0, Levels * Levels * Levels)
                            .Select(id => new Stimulus(
                                id,
                                [Level(id % Levels), Level(id / Levels % Levels), Level(id / Levels / Levels)]
                            )),
                    ],
                    Searches
                ),
            ]
        );

    /// <summary>The picture among whose copies a stimulus hides: the most central other one of its class.</summary>
    public string? DistractorFor(int search, Stimulus stimulus) =>
        Classes[search].Where(each => each != stimulus).MinBy(each => each.Point.Sum(value => value * value))!.Picture;

    public static double Level(int index) => Math.Round((index - 3) / 3.0, 4);

    public static double Distance(double[] a, double[] b)
    {
        double squares = 0;
        for (int axis = 0; axis < a.Length; axis++)
        {
            squares += (a[axis] - b[axis]) * (a[axis] - b[axis]);
        }

        return Math.Sqrt(squares);
    }

    /// <summary>The index of the stimulus that a point snaps to.</summary>
    public static int Nearest(IReadOnlyList<Stimulus> stimuli, double[] point)
    {
        int nearest = 0;
        double least = double.PositiveInfinity;
        for (int i = 0; i < stimuli.Count; i++)
        {
            double apart = Distance(stimuli[i].Point, point);
            if (apart < least)
            {
                nearest = i;
                least = apart;
            }
        }

        return nearest;
    }
}
