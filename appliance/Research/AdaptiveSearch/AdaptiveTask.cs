using ScreeningKiosk.Tasks;

namespace ScreeningKiosk.Research.AdaptiveSearch;

/// <summary>Four searches take turns, in runs with a rest between them (Leeds and Tarr 2016). A subclass presents one turn.</summary>
internal abstract class AdaptiveTask : FramedTask
{
    public const string RestCaption = "rest";

    // Ours.
    public const double RestMs = 15_000;

    private readonly SimplexSearch[] searches;
    private readonly int turnsPerRun;
    private readonly int turns;
    private int turn = -1;
    private bool isResting;

    protected AdaptiveTask(Trial trial, AdaptiveDesign design)
    {
        Trial = trial;
        Design = design;
        turnsPerRun = StimulusSpace.Searches * (trial.Practice ? 1 : AdaptiveDesign.TrialsPerRun);
        turns = turnsPerRun * (trial.Practice ? 1 : design.Runs);
        searches =
        [
            .. design.Space.Classes.Select(
                (stimuli, search) =>
                {
                    Random random = Seeds.Random(trial.Seed, search);

                    // The practice is off the centre, and among the easiest distractors.
                    double[] start = trial.Practice
                        ? [.. stimuli[0].Point.Select((_, axis) => axis < 2 ? ((search >> axis) & 1) - 0.5 : -1)]
                        : design.StartOf(search, random);
                    return new SimplexSearch(stimuli, start, random);
                }
            ),
        ];
        foreach ((int search, EarlierSearch? last) in design.LastVisit.Index())
        {
            foreach (StimulusVisits visits in last?.Visits ?? [])
            {
                Note(0, AdaptiveDesign.Earlier, new EarlierDetail(search, visits).Text());
            }
        }
    }

    protected Trial Trial { get; }

    protected AdaptiveDesign Design { get; }

    /// <summary>Whose turn it is.</summary>
    protected int Search => turn % StimulusSpace.Searches;

    /// <summary>Of the latest stimulus, from 1. No number is used twice, so a response cannot be taken for another's.</summary>
    protected int Number { get; private set; }

    protected int RunIndex => Math.Max(0, turn) / turnsPerRun;

    protected sealed override void Advance(double showMs)
    {
        Listen(showMs);
        if (turn < 0 || (isResting ? HasLasted(RestMs, showMs) : AdvanceTurn(showMs)))
        {
            GoOn(showMs);
        }
    }

    protected sealed override void Restart(double showMs)
    {
        if (isResting || turn < 0)
        {
            GoOn(showMs);
        }
        else
        {
            BeginTurn(showMs, isOnSchedule: false);
        }
    }

    protected virtual void Listen(double showMs) { }

    /// <param name="isOnSchedule">False after a rest or an interruption.</param>
    protected abstract void BeginTurn(double showMs, bool isOnSchedule);

    /// <summary>True once the turn is over.</summary>
    protected abstract bool AdvanceTurn(double showMs);

    /// <summary>Puts the present search's stimulus on the display.</summary>
    protected (Stimulus Stimulus, SceneItem Target) Present(double? dueMs = null)
    {
        Stimulus stimulus = searches[Search].Next;
        string? other = stimulus.Picture is null ? null : Design.Space.DistractorFor(Search, stimulus);
        BeginPhase();
        Scene.Items.AddRange(AdaptiveDisplay.Lay(Trial, ++Number, Search, stimulus, other));

        NoteWhenShown(AdaptiveDesign.Shown, new StimulusDetail(Number, Search, stimulus.Point, stimulus.Name, dueMs).Text());
        return (stimulus, Scene.Items[0]);
    }

    protected void ShowCross()
    {
        BeginPhase();
        Scene.Items.Add(AdaptiveDisplay.Cross(Trial));
    }

    protected void Tell(int search, double response) => searches[search].Tell(response);

    private void GoOn(double showMs)
    {
        bool endsRun = (turn + 1) % turnsPerRun == 0;
        if (endsRun && turn >= 0 && !isResting && (turn + 1 < turns || Trial is { Response: Response.Outside, Practice: false }))
        {
            // After the last run this gives an outside source the time to answer.
            BeginPhase();
            isResting = true;
            Scene.Caption = RestCaption;
        }
        else if (turn + 1 == turns)
        {
            BeginPhase();
            Note(showMs, AdaptiveDesign.Done);
            IsFinished = true;
        }
        else
        {
            Array.ForEach(isResting ? searches : [], search => search.BeginRun());
            turn = turn + 1;
            isResting = false;
            Scene.Caption = "";
            if (endsRun)
            {
                Note(showMs, AdaptiveDesign.Run, new RunDetail(RunIndex + 1).Text());
            }

            BeginTurn(showMs, isOnSchedule: !endsRun);
        }
    }
}
