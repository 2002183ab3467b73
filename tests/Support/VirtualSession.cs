using ScreeningKiosk.Analysis;
using ScreeningKiosk.App.Hosting;
using ScreeningKiosk.Simulator;
using ScreeningKiosk.Station;
using ScreeningKiosk.Storage;
using ScreeningKiosk.Tasks;

namespace ScreeningKiosk.Tests.Support;

internal static class VirtualSession
{
    public static readonly DateTimeOffset Date = new(2026, 3, 4, 9, 30, 0, TimeSpan.FromHours(1));

    public static Session Begin(
        Archive archive,
        string group = "young",
        int seed = 1,
        TrackerModel tracker = null,
        ViewingGeometry geometry = null
    )
    {
        var profile = PatientProfile.Draw(group, seed);
        var rig = Rig.Virtual(
            new VirtualPatient(profile, tracker ?? new TrackerModel(), seed),
            geometry ?? ViewingGeometry.Reference,
            Installed.Tasks
        );
        return new Session(archive, rig, Protocol.Brief, profile.Visit, Date);
    }

    public static SessionResults Run(
        string group = "young",
        int seed = 1,
        TrackerModel tracker = null,
        ViewingGeometry geometry = null
    )
    {
        using var database = Database.InMemory();
        var archive = new Archive(database, Installed.Tasks);
        var session = Begin(archive, group, seed, tracker, geometry);
        session.RunToEnd(new VirtualClock());
        return archive.ResultsOf(session.Info.Id);
    }
}
