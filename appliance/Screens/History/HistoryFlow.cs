using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Screens;

/// <summary>A patient's stored visits, and the trends across them.</summary>
internal sealed class HistoryFlow(ScreenStack stack, RecordsInUse records, TestFlow test, ReviewFlow review, RecordFlow record)
{
    private const int MostVisitsInTrends = 4;

    public void Show(Patient patient)
    {
        Archive archive = records.Archive;
        Action leave = stack.Mark();
        void Changed(Patient remaining)
        {
            leave();
            Show(remaining);
        }

        (List<SessionInfo> Sessions, Trend[] Trends) Read(Actor by)
        {
            archive.Audit.Add(by, AuditAction.View, "history", patient.Id);
            List<SessionInfo> sessions = archive.Sessions.Of(patient.Id);
            return (sessions, Trends(archive, sessions));
        }

        stack.About(Subject.Of(patient));
        stack.Load("History", Read, found => new HistoryScreen(
            patient,
            [.. Enumerable.Reverse(found.Sessions).Select(ChoiceOf)],
            found.Trends,
            new Choice("New test", () => test.AskConsent(patient), Key.Enter),
            new Choice("Correct the record", () => record.Begin(patient, Changed)),
            Choice.Back(stack.Pop)
        ));
    }

    private static Trend[] Trends(Archive archive, List<SessionInfo> sessions)
    {
        // Simulated visits never share a chart with real ones.
        bool simulated = sessions.TrueForAll(session => session.Simulated);
        return DomainTrends.Of([
            .. sessions
                .Where(session => session.Simulated == simulated)
                .TakeLast(MostVisitsInTrends)
                .Select(session => archive.ResultsOf(session.Id)),
        ]);
    }

    private Choice ChoiceOf(SessionInfo session)
    {
        Phrase kind = session switch
        {
            { Simulated: true } => "simulated",
            { Status: SessionStatus.Finished } => ProtocolWords.Title(session.Protocol),
            _ => "ended early",
        };
        return new Choice($"{session.Started:yyyy-MM-dd HH:mm}", () => review.Show(session.Id, Choice.Back(stack.Pop)))
        {
            Detail = kind,
        };
    }
}
