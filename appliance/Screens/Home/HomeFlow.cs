using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Screens;

/// <summary>A signed-in user's first screen: the search, unless a session needs an answer first.</summary>
internal sealed class HomeFlow(
    ScreenStack stack,
    SessionController session,
    SessionOpener opener,
    RecordsInUse records,
    Database database,
    TestFlow test,
    HistoryFlow history,
    Registration registration,
    RecoveryFlow recovery,
    MenuFlow menu
)
{
    private bool hasOfferedKey;

    /// <summary>Neither answer has a key, so that the Enter which ended a PIN cannot give one.</summary>
    public static MessageScreen StillScreen(Subject subject, Phrase more, Action yes, Choice no) =>
        new(
            $"Is this still {subject.NameOrId}?",
            $"{Phrase.Of($"ID {subject.Id}")}\n\n{more}",
            new Choice("Yes, go on", yes),
            no
        );

    public void Show()
    {
        if (session.IsBusy)
        {
            stack.Await("Saving", () => !session.IsBusy, () => { });
        }
        else if (session.Info is { } info)
        {
            AskIfStill(info);
        }
        else if (stack.Actor.Role == Role.Administrator && database.Keys?.HasRecoveryKey == false && !hasOfferedKey)
        {
            hasOfferedKey = true;
            recovery.Make(database);
        }
        else
        {
            stack.Load("Starting", _ => opener.FindCutOff(), ScreenOf);
        }
    }

    private IScreen ScreenOf(CutOffSession? cutOff)
    {
        if (stack.TakeOrphansFailure() is var (title, error))
        {
            return new MessageScreen(
                $"{title}: {Phrase.Of("That did not work")}",
                Phrase.Verbatim(Log.Describe(error)),
                new Choice("Back", stack.Reload, Key.Enter)
            );
        }

        return cutOff is null ? Search() : Offer(cutOff);
    }

    private void AskIfStill(SessionInfo info)
    {
        void End()
        {
            session.Stop();
            stack.Clear();
        }

        var subject = Subject.Of(info.Visit);
        stack.About(subject);
        stack.Push(
            StillScreen(
                subject,
                $"This session began at {info.Started:HH:mm}. What has been done is kept.",
                () => test.Continue(info),
                new Choice("No, end the session", End)
            )
        );
    }

    private FindScreen Search()
    {
        PatientStore patients = records.Archive.Patients;
        return new FindScreen(
            (query, most) => stack.Jobs.Run(() => patients.Search(query, most)),
            test.AskConsent,
            history.Show,
            Register,
            menu.Show
        );
    }

    private void Register(string typed)
    {
        bool isId = typed.Any(char.IsAsciiDigit) && typed.Length <= Visit.LongestId;
        registration.Begin(isId ? new Patient(typed) : new Patient("") { Name = typed }, isNew: true, test.AskConsent);
    }

    private MessageScreen Offer(CutOffSession cutOff)
    {
        Visit visit = cutOff.Info.Visit;
        SessionStore sessions = records.Archive.Sessions;
        void End() => stack.Run("Saving", _ => sessions.End(cutOff.Info.Id, SessionStatus.Unfinished), stack.Clear);

        return new MessageScreen(
            "A session was cut off",
            $"{visit.Name}\n{Names.Identity(visit.PatientId, visit.Born)}\n\n{Phrase.Of("What has been done is kept.")}",
            new Choice("Go on with this patient", () => test.TakeUp(cutOff)),
            new Choice("End session", End),
            new Choice("Menu", menu.Show)
        );
    }
}
