namespace ScreeningKiosk.Research.AdaptiveSearch;

/// <summary>
/// Simplex simulated annealing towards the largest response (Cardoso et al. 1996, as Leeds and Tarr 2016 use it). It asks
/// for one stimulus at a time. Vertices are ranked with a random handicap and new points judged with a random bonus, both
/// of the size of the temperature.
/// </summary>
internal sealed class SimplexSearch
{
    // Ours: the temperature starts at the responses' SD, and halves with each run.
    private const double Cooling = 0.5;

    // Ours: one search time is mostly noise, so a stimulus is valued by the responses within about a step of the grid.
    private const double Neighbourhood = 0.35;
    private const double PriorWeight = 0.5;

    // Ours: a wasted move is drawn again round the best vertex, from the whole space at first and then ever closer.
    private const double FirstReach = 2;
    private const double Narrowing = 0.75;
    private const double HalfStep = 1.0 / 6;

    private readonly IReadOnlyList<Stimulus> stimuli;
    private readonly Random random;
    private readonly (double Low, double High)[] bounds;
    private readonly (double Sum, double Weight, int Visits)[] nearby;
    private readonly List<double> responses = [];
    private IEnumerator<double[]> moves;
    private double mean;
    private int next;
    private int run;

    public SimplexSearch(IReadOnlyList<Stimulus> stimuli, double[] start, Random random)
    {
        this.stimuli = stimuli;
        this.random = random;
        nearby = new (double, double, int)[stimuli.Count];
        bounds = [.. start.Select((_, axis) => (stimuli.Min(each => each.Point[axis]), stimuli.Max(each => each.Point[axis])))];
        moves = Moves(start).GetEnumerator();
        Choose();
    }

    public Stimulus Next => stimuli[next];

    private double Temperature =>
        Math.Pow(Cooling, run) * Math.Sqrt(responses.Average(response => (response - mean) * (response - mean)));

    /// <summary>The response to <see cref="Next"/>.</summary>
    public void Tell(double response)
    {
        responses.Add(response);
        mean = responses.Average();
        for (int i = 0; i < nearby.Length; i++)
        {
            double apart = StimulusSpace.Distance(stimuli[i].Point, Next.Point) / Neighbourhood;
            double weight = Math.Exp(-0.5 * apart * apart);
            nearby[i] = (nearby[i].Sum + weight * response, nearby[i].Weight + weight, nearby[i].Visits + (i == next ? 1 : 0));
        }

        Choose();
    }

    /// <summary>Each run begins with a new simplex at the best point so far.</summary>
    public void BeginRun()
    {
        int best = responses.Count == 0 ? next : Enumerable.Range(0, stimuli.Count).MaxBy(Value);
        moves = Moves(stimuli[best].Point).GetEnumerator();
        run = run + 1;
        Choose();
    }

    private void Choose()
    {
        moves.MoveNext();
        next = Snap(moves.Current);
    }

    private int Snap(double[] point) => StimulusSpace.Nearest(stimuli, point);

    private double Value(int stimulus) => (nearby[stimulus].Sum + PriorWeight * mean) / (nearby[stimulus].Weight + PriorWeight);

    /// <summary>Each point yielded has been answered by the time that the next line runs.</summary>
    private IEnumerable<double[]> Moves(double[] start)
    {
        double[][] simplex =
        [
            Bounded(start),
            .. start.Select(
                (_, moved) => Bounded([.. start.Select((value, axis) => axis == moved ? Stepped(value, axis) : value)])
            ),
        ];
        foreach (double[] vertex in simplex)
        {
            yield return vertex;
        }

        while (true)
        {
            double temperature = Temperature;
            double Heat() => -temperature * Math.Log(1 - random.NextDouble());
            (double[] Point, double Score)[] ranked =
            [
                .. simplex
                    .Select(vertex => (Point: vertex, Score: Value(Snap(vertex)) - Heat()))
                    .OrderByDescending(each => each.Score),
            ];
            simplex = [.. ranked.Select(each => each.Point)];
            double[] centroid = [.. start.Select((_, axis) => simplex[..^1].Average(vertex => vertex[axis]))];
            double[] Beyond(double factor) =>
                WorthATrial([.. centroid.Zip(simplex[^1], (middle, worst) => middle + factor * (middle - worst))], simplex[0]);
            double Judged(double[] point) => Value(Snap(point)) + Heat();
            double[] reflected = Beyond(1);
            yield return reflected;
            double score = Judged(reflected);
            if (score >= ranked[0].Score)
            {
                double[] expanded = Beyond(2);
                yield return expanded;
                simplex[^1] = Judged(expanded) > score ? expanded : reflected;
            }
            else if (score > ranked[^2].Score)
            {
                simplex[^1] = reflected;
            }
            else
            {
                double[] contracted = Beyond(0.5);
                yield return contracted;
                if (Judged(contracted) > ranked[^1].Score)
                {
                    simplex[^1] = contracted;
                    continue;
                }

                for (int vertex = 1; vertex < simplex.Length; vertex++)
                {
                    yield return simplex[vertex] = [.. simplex[vertex].Zip(simplex[0], (own, best) => (own + best) / 2)];
                }
            }
        }
    }

    /// <summary>The paper's step, uniform from −1 to 1. One that would leave the space is taken the other way.</summary>
    private double Stepped(double value, int axis) =>
        random.Between(-1, 1) is var step && value + step >= bounds[axis].Low && value + step <= bounds[axis].High
            ? value + step
            : value - step;

    /// <summary>A move is wasted if it leaves the space, or meets a stimulus that has been shown once for each run so far.</summary>
    private double[] WorthATrial(double[] point, double[] best)
    {
        double reach = FirstReach * Math.Pow(Narrowing, run);
        return StimulusSpace.Distance(Bounded(point), point) <= HalfStep && nearby[Snap(point)].Visits <= run
            ? Bounded(point)
            :
            [
                .. best.Select(
                    (value, axis) =>
                        random.Between(
                            Math.Max(bounds[axis].Low - HalfStep, value - reach),
                            Math.Min(bounds[axis].High + HalfStep, value + reach)
                        )
                ),
            ];
    }

    private double[] Bounded(double[] point) =>
        [.. point.Select((value, axis) => Math.Clamp(value, bounds[axis].Low, bounds[axis].High))];
}
