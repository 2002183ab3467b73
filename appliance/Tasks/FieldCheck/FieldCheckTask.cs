using static ScreeningKiosk.Tasks.FieldCheck.FieldDesign;

namespace ScreeningKiosk.Tasks.FieldCheck;

/// <summary>A ring closes on the middle, dots flash, and the patient picks the picture with as many dots.</summary>
internal sealed class FieldCheckTask : FramedTask
{
    /// <summary>Its detail is a <see cref="Flash"/>.</summary>
    public const string Flashed = "flash";

    /// <summary>Its detail is an <see cref="AnswerDetail"/>.</summary>
    public const string Answered = "answer";
    public const string Done = "done";
    public const string TimedOut = "timed-out";

    public const double RingMm = 4;

    // Ours, all. The ring has closed before the earliest flash, and the answers come too late to mask it.
    private const double WideRingMm = 16;
    private const double ClosingMs = 400;
    private const double ShortestWaitMs = 550;
    private const double LongestWaitMs = 900;
    private const double GapMs = 200;
    private const double MarkMs = 150;
    private const double DwellMs = 400;
    private const double PracticeMarkMs = 900;
    private const double FirstPracticeFlashMs = 1500;
    private const double PracticeShortening = 0.7;

    private readonly Trial trial;
    private readonly Random random;
    private readonly List<Flash> flashes;
    private readonly TapDetector taps;
    private readonly CentreWatch centre;
    private Phase phase = Phase.Ready;
    private int turn;
    private int? answer;
    private double waitMs;
    private double? startMs;
    private double stoppedMs;

    public FieldCheckTask(Trial trial)
    {
        this.trial = trial;
        random = Seeds.Random(trial.Seed);
        flashes = trial.Practice ? Practice() : Flashes(random);
        taps = new TapDetector(trial.Response, DwellMs);
        centre = new CentreWatch(trial.Geometry);
    }

    private enum Phase
    {
        Ready,
        Wait,
        Flash,
        Gap,
        Answer,
        Mark,
    }

    private Flash Now => flashes[turn];

    private double ShowsMs => trial.Practice ? FirstPracticeFlashMs * Math.Pow(PracticeShortening, turn) : FlashMs;

    protected override void TakeGaze(Sample sample) => centre.Observe(sample);

    protected override void TakeHand(Sample sample)
    {
        // A cursor is one more dot, and draws the eyes from the middle.
        if (phase != Phase.Answer || trial.Response == Response.Press)
        {
            Scene.Cursor = null;
        }

        if (!taps.IsTap(sample) || phase != Phase.Answer || answer is not null || sample.TimeMs < OnsetMs)
        {
            return;
        }

        for (int dots = 0; dots <= 2; dots++)
        {
            SceneItem button = Button(trial, dots, turn);
            if (button.Centre.DistanceTo(sample.Position) <= 1.1 * button.RadiusMm)
            {
                answer = dots;
                Note(sample.TimeMs, Answered, new AnswerDetail(dots, centre.AtFlash).Text());
            }
        }
    }

    /// <summary>A flash that was not answered comes again later, where it cannot be foreseen.</summary>
    protected override void Restart(double showMs)
    {
        stoppedMs = showMs - ClockStops.Of(Events).OnClock(showMs);
        if (answer is not null)
        {
            turn++;
        }
        else if (phase is Phase.Flash or Phase.Gap or Phase.Answer)
        {
            flashes.Add(Now);
            turn++;
        }

        answer = null;
        phase = Phase.Ready;
    }

    protected override void Advance(double showMs)
    {
        startMs ??= showMs;
        if (showMs - startMs - stoppedMs >= TimeLimitMs)
        {
            Finish(showMs, TimedOut);
            return;
        }

        switch (phase)
        {
            case Phase.Ready:
                BeginTurn(showMs);
                break;
            case Phase.Wait when HasLasted(waitMs, showMs) && centre.AllowsFlash(showMs, ElapsedMs(showMs) - waitMs):
                Enter(Phase.Flash);
                NoteWhenShown(Flashed, Now.Text());
                break;
            case Phase.Flash when HasLasted(ShowsMs, showMs):
                Enter(Phase.Gap);
                break;
            case Phase.Gap when HasLasted(GapMs, showMs):
                Enter(Phase.Answer);
                break;
            case Phase.Answer when answer is not null:
                Enter(Phase.Mark);
                break;
            case Phase.Mark when HasLasted(trial.Practice ? PracticeMarkMs : MarkMs, showMs):
                turn++;
                BeginTurn(showMs);
                break;
        }

        if (!IsFinished)
        {
            Draw(ElapsedMs(showMs));
        }
    }

    private void BeginTurn(double showMs)
    {
        if (turn == flashes.Count)
        {
            Finish(showMs, Done);
            return;
        }

        answer = null;
        waitMs = random.Between(ShortestWaitMs, LongestWaitMs);
        Enter(Phase.Wait);
    }

    private void Enter(Phase next)
    {
        BeginPhase();
        phase = next;
    }

    private void Finish(double showMs, string how)
    {
        Note(showMs, how);
        Scene.Items.Clear();
        IsFinished = true;
    }

    private void Draw(double elapsedMs)
    {
        Scene.Items.Clear();
        double openShare = phase == Phase.Wait ? Math.Max(0, 1 - elapsedMs / ClosingMs) : 0;
        Scene.Items.Add(Ring(RingMm + openShare * (WideRingMm - RingMm)));

        // The practice shows the dots again beside the right answer, which teaches the task without words.
        bool teaches = trial.Practice && phase == Phase.Mark;
        if (phase == Phase.Flash || teaches)
        {
            foreach (int place in Now.Places)
            {
                Scene.Items.Add(Dot(trial.Targets[place]));
            }
        }

        if (phase is Phase.Answer or Phase.Mark)
        {
            int? ringed = teaches ? Now.Places.Length : answer;
            for (int dots = 0; dots <= 2; dots++)
            {
                Scene.Items.Add(Button(trial, dots, turn) with { Ringed = dots == ringed });
            }
        }
    }
}
