using ScreeningKiosk.Analysis;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;

namespace ScreeningKiosk.Screens;

/// <summary>A patient's stored visits, and the trends across them.</summary>
internal sealed class HistoryFlow(ScreenStack stack, RecordsInUse records, TestFlow test, ReviewFlow review, RecordFlow record)
{
    private const int MostVisitsInTrends = 12;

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
        IEnumerable<SessionResults> visits = sessions
            .Where(session => session.Simulated == simulated)
            .TakeLast(MostVisitsInTrends)
            .Select(archive.ResultsOf);
        return
        [
            .. from visit in visits
            from result in visit.Reported()
            let measure = archive.Tasks.For(result.Task).Trend(result)
            where measure?.Value is not null
            let conditions = $"{result.Method()} {visit.Session!.Visit.Hand}"
            let point = new TrendPoint(visit.Session!.Started, measure.Value.Value!.Value, conditions)
            group (measure.Value.Name, Point: point) by measure.Value.Name.Key into series
            select new Trend(series.First().Name, [.. series.Select(each => each.Point)]),
        ];
    }

    private Choice ChoiceOf(SessionInfo session)
    {
        Phrase kind = session switch
        {
            { Simulated: true } => "simulated",
            { Status: SessionStatus.Finished } => Phrase.Verbatim(session.Protocol),
            _ => "ended early",
        };
        return new Choice($"{session.Started:yyyy-MM-dd HH:mm}\n{kind}", () => review.Show(session.Id, Choice.Back(stack.Pop)));
    }
}
